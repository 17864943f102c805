//! The characters that web pages, word processors and input methods put for the plain ones.

/// `text` with each character in its plain spelling, so that every column stays where it is.
pub(super) fn plain(text: &str) -> String {
    text.chars().map(plain_character).collect()
}

/// Spaces stay, because a thin one tells thousands from a mixed number. So does `÷`, which never
/// stands inside a number.
fn plain_character(c: char) -> char {
    let shifted = |from: char, to: u8| char::from(to + (c as u32 - from as u32) as u8);
    match c {
        '！'..='～' => shifted('！', b'!'),
        '‐'..='―' | '−' | '⁃' | '˗' | '﹘' | '﹣' | '➖' | 'ー' | 'ｰ' => '-',
        '﹢' | '➕' => '+',
        '×' | '·' | '⋅' | '∙' | '•' | '・' | '･' | '∗' | '﹡' | '✕' | '✖' | '⨯' => {
            '*'
        }
        // The invisible times of MathML, and the Greek raised dot.
        '\u{2062}' | '\u{387}' => '*',
        '⁄' | '∕' | '⧸' | '╱' | '⟋' => '/',
        '➗' => '÷',
        '∶' => ':',
        'ˆ' => '^',
        'º' | '˚' => '°',
        '。' | '｡' => '.',
        '、' | '､' => ',',
        '【' | '「' => '[',
        '】' | '」' => ']',
        'Π' | '𝜋' => 'π',
        'ℯ' | 'ⅇ' | '𝑒' => 'e',
        '𝑥' => 'x',
        other => other,
    }
}

/// The plain form of a superscript digit or sign.
pub(super) fn lowered(c: char) -> Option<char> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻".chars().zip("0123456789+-".chars()).find(|pair| pair.0 == c).map(|pair| pair.1)
}

/// The plain form of a subscript digit, as in `log₂`.
pub(super) fn raised(c: char) -> Option<char> {
    char::from_digit((c as u32).checked_sub('₀' as u32)?, 10)
}
