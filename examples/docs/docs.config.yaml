site:
  title: Courier
  description: A job queue, with a TypeScript client and a Python server.
  url: https://example.com/courier/
  logo: { enabled: true }
  social:
    - { type: github, href: "https://github.com/example/courier" }

i18n:
  defaultLocale: en
  locales:
    - { code: en, label: English }
    - { code: zh-CN, label: 简体中文 }
    - { code: ar, label: العربية }

packages:
  - id: client
    label: Client
    versions:
      - { id: v2, label: v2.0, current: true }
      - { id: v1.4, label: v1.4 }
  - id: server
    label: Server
    versions:
      - { id: v1, label: v1.0, current: true }

headerLinks:
  - { label: llms.txt, href: /llms.txt }

editUrl: https://github.com/example/courier/edit/main/
autoLinks: true
