label: 指南
