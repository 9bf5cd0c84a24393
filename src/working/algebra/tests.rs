use super::*;
use crate::working::expr::parse;
use crate::working::text;

/// The equation rearranged for `unknown`, as text. The values must satisfy it.
fn rearranged(equation: &str, unknown: &str, values: &[(&str, f64)]) -> Option<String> {
    let symbol = |name: &str| {
        values
            .iter()
            .find(|(own, _)| *own == name)
            .map(|(_, value)| *value)
    };
    let sides = parse(equation);
    let formula = isolate(&sides[0], &sides[1], unknown, &|expr| {
        expr.value(&symbol).unwrap()
    })?;
    Some(text::expression(&formula).replace(" × ", " "))
}

#[test]
fn darcy_and_weisbach_is_rearranged_for_each_symbol() {
    let values = [
        ("h", 5.0),
        ("f", 0.02),
        ("L", 250.0),
        ("D", 0.2),
        ("V", 2.0),
        ("g", 10.0),
    ];
    for (unknown, formula) in [
        ("L", "(2 h D g)/(f V^2)"),
        ("D", "(f L V^2)/(2 h g)"),
        ("V", "√((2 h D g)/(f L))"),
    ] {
        assert_eq!(
            rearranged("h = f*L/D*V^2/(2*g)", unknown, &values).unwrap(),
            formula
        );
    }
}

#[test]
fn like_powers_are_gathered() {
    let values = [("H", 20.0), ("K", 3.0), ("V", 10.0), ("g", 10.0)];
    let formula = rearranged("H = V^2/(2*g) + K*V^2/(2*g)", "V", &values);
    assert_eq!(formula.unwrap(), "√((2 H g)/(1 + K))");
}

#[test]
fn functions_and_brackets_are_undone() {
    let values = [("z", 5.0), ("L", 10.0), ("θ", 30.0)];
    assert_eq!(
        rearranged("z = L*sin(θ)", "θ", &values).unwrap(),
        "asin(z/L)"
    );
    let values = [("K", 0.5625), ("β", 0.5)];
    assert_eq!(
        rearranged("K = (1 - β^2)^2", "β", &values).unwrap(),
        "√(1 − √(K))"
    );
}

#[test]
fn the_root_that_is_the_answer_is_chosen() {
    assert_eq!(
        rearranged("y = x^2", "x", &[("y", 9.0), ("x", -3.0)]).unwrap(),
        "−√(y)"
    );
    for x in [2.0, -5.0] {
        let values = [("a", 1.0), ("b", 3.0), ("c", 10.0), ("x", x)];
        let formula = rearranged("a*x^2 + b*x = c", "x", &values).unwrap();
        assert_eq!(formula.starts_with("(√"), x > 0.0, "{formula}");
    }
}

#[test]
fn a_quadratic_has_no_minus_of_a_minus() {
    for (x, sign) in [(5.0, '+'), (2.0, '−')] {
        let values = [("a", 1.0), ("b", 7.0), ("c", 10.0), ("x", x)];
        assert_eq!(
            rearranged("a*x^2 - b*x + c = 0", "x", &values).unwrap(),
            format!("(b {sign} √(b^2 − 4 a c))/(2 a)")
        );
    }
}

#[test]
fn what_needs_iteration_is_declined() {
    assert_eq!(
        rearranged("y = x^5 + x^4", "x", &[("y", 48.0), ("x", 2.0)]),
        None
    );
    assert_eq!(
        rearranged("y = x*ln(x)", "x", &[("y", 0.0), ("x", 1.0)]),
        None
    );
}
