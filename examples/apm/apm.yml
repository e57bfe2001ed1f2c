# Try it here: napm install && napm compile && napm run review -p focus=errors
name: orders-service
version: 1.0.0
targets: [claude, copilot, codex]
dependencies:
  apm:
    - ./packages/house-style # or from git, such as owner/repo#^1.0.0
  mcp:
    - name: orders-db
      registry: false
      transport: http
      url: https://mcp.example.com/orders
      headers:
        Authorization: Bearer ${ORDERS_TOKEN}
scripts:
  review: cat review.prompt.md # with Codex installed: codex review.prompt.md
