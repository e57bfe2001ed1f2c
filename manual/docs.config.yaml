site:
  title: Octet
  description: Eight standalone TypeScript modules in one package.
