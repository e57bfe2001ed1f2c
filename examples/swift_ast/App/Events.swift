// © Café Größe 🛒

enum Events {
  static let opened = "cart_opened"
  static let paid = "cart_paid"
}
