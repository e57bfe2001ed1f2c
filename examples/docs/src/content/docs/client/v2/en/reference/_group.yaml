label: Reference
order: 120
