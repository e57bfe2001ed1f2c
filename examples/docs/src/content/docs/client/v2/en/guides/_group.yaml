label: Guides
order: 110
