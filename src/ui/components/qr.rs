//! A QR code.

use leptos::prelude::*;
use qrcodegen::{QrCode, QrCodeEcc};

/// The blank border that a QR code needs, in modules.
const QUIET_ZONE: i32 = 4;

/// The QR code of a link, or a sentence if it is too long for one.
#[component]
pub fn Qr(text: String) -> impl IntoView {
    let Ok(code) = QrCode::encode_text(&text, QrCodeEcc::Low) else {
        return view! { <p>"The link is too long for a QR code."</p> }.into_any();
    };
    let mut squares = String::new();
    for y in 0..code.size() {
        for x in 0..code.size() {
            if code.get_module(x, y) {
                squares += &format!("M{x} {y}h1v1h-1z");
            }
        }
    }
    let side = code.size() + 2 * QUIET_ZONE;
    view! {
        <svg
            viewBox=format!("-{QUIET_ZONE} -{QUIET_ZONE} {side} {side}")
            role="img"
            aria-label="QR code of the link"
            shape-rendering="crispEdges"
        >
            <path d=squares />
        </svg>
    }
    .into_any()
}
