//! Messages for the forms on whose meaning people disagree. Each offers both readings.

use rat_arith::Rational;

/// Parts of an expression that are longer than this are not quoted.
const MAX_QUOTE: usize = 40;

pub(super) fn offer(what: &str, first: &str, second: &str) -> String {
    format!("{what} is ambiguous: write {first} or {second}")
}

/// `text` if it is short, and else a letter in its place.
pub(super) fn quote<'a>(text: &'a str, letter: &'a str) -> &'a str {
    if text.chars().nth(MAX_QUOTE).is_none() { text.trim() } else { letter }
}

/// For `1/2pi`, `2^3pi` and `√2pi`, where `head` ends with the operator that may reach the `factor`.
pub(super) fn of_reach(head: &str, operand: &str, factor: &str) -> String {
    let (head, operand, factor) =
        (quote(head, "...").trim(), quote(operand, "a"), quote(factor, "b"));
    let sign = if matches!(factor, "°" | "deg") { "" } else { "*" };
    offer(
        "a product with no sign here",
        &format!("{head}({operand}{sign}{factor})"),
        &format!("({head}{operand}){sign}{factor}"),
    )
}

/// For `200 + 10%`, where `number` is the text before the percent sign.
pub(super) fn of_percentage(base: &str, is_sum: bool, sign: char, number: &str) -> String {
    let (base, number) = (quote(base, "a"), quote(number, "p"));
    let decimals = number.parse::<Rational>().ok().and_then(|percent| {
        let share = percent / 100;
        let factor = if sign == '+' { Rational::ONE + &share } else { Rational::ONE - &share };
        factor.to_exact_decimal().zip(share.to_exact_decimal())
    });
    let (factor, share) = decimals
        .filter(|(factor, _)| factor.len() <= MAX_QUOTE)
        .unwrap_or_else(|| (format!("(1 {sign} {number}/100)"), format!("{number}/100")));
    let grouped = if is_sum { format!("({base})") } else { base.into() };
    offer(
        "a percentage in a sum",
        &format!("{grouped} * {factor}"),
        &format!("{base} {sign} {share}"),
    )
}

/// For `7 % 3`.
pub(super) fn of_remainder(a: &str, b: &str) -> String {
    let (a, b) = (quote(a, "a"), quote(b, "b"));
    let remainder = format!("{a} - {b}*floor({a}/{b}) for the remainder");
    offer("% between two numbers", &format!("{a}% * {b} for the percentage"), &remainder)
}

/// For `20.8333...`, where `number` is the text before the dots.
pub(super) fn of_dots(number: &str) -> String {
    let number = number.trim_end_matches('.').replace('_', "");
    let is_plain = |(_, places): &(&str, &str)| {
        number.len() <= 2 * MAX_QUOTE && places.bytes().all(|b| b.is_ascii_digit())
    };
    let repeating = number.split_once('.').filter(is_plain).and_then(|(whole, places)| {
        let (head, period) = shortest_period(places)?;
        Some(format!("{whole}.{head}({period}) if the digits repeat"))
    });
    offer(
        "a number that ends in dots",
        &repeating.unwrap_or_else(|| "any digits that repeat in parentheses, as in 0.1(6),".into()),
        &format!("{} if they end", quote(&number, "no dots")),
    )
}

/// The shortest head and period that give these places, with the period seen at least twice.
fn shortest_period(places: &str) -> Option<(&str, &str)> {
    let splits = (1..places.len()).flat_map(|end| (0..end).map(move |start| (start, end)));
    splits
        .filter(|&(start, end)| places.len() - end >= end - start)
        .find(|&(start, end)| places[start..].starts_with(&places[end..]))
        .map(|(start, end)| (&places[..start], &places[start..end]))
}

/// For `1e -3`, where `rest` starts at the `e`.
pub(super) fn of_broken_exponent(number: &str, rest: &str) -> String {
    let (sign, digits) = rest[1..].trim_start().split_at(1);
    let digits =
        digits.trim_start().split(|c: char| !c.is_ascii_digit()).next().unwrap_or_default();
    let (number, digits) = (quote(number, "1"), quote(digits, "3"));
    offer(
        "a space in an exponent",
        &format!("{number}e{sign}{digits}"),
        &format!("{number}*e {sign} {digits}"),
    )
}
