// © Café Größe 🛒
import SwiftUI

struct CartView: View {
  let items: [Item]

  var body: some View {
    Button("Bezahlen – 支払う 💳") { pay(total: 12.5) }
      .onAppear { Analytics.shared.track(Events.opened) }
  }

  func pay(total: Double) {
    // Analytics.shared.track("in a comment")
    Analytics.shared.track(Events.paid, properties: [
      "total": total,
      "note": "Grüße, \"danke\" 🎉",
      "address": ["city": "Zürich", "floor": 3],
      "coupon": nil,
    ])
  }
}

extension CartView {
  func clear(größe: Int) {
    let hint = "track(not: aCall)"
    Segment.main()?.track("cart_cleared", properties: ["größe": größe, "limit": 1_000])
    player.track(hint)
  }
}
