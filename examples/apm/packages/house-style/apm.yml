name: house-style
version: 1.0.0
description: Conventions that the team's services share
