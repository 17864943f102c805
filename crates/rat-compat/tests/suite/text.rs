//! Printing and parsing.

use num_traits::Num;
use testkit::check;

use crate::pair;

#[test]
fn every_radix_with_every_flag() {
    macro_rules! radixes {
        ($x:ident, $($radix:literal)*) => {$(
            radixes!(@flags $x, $radix, "" "+" "#" "+#" "30" "<30" "*^+31" "030" "+#030" ".2");
        )*};
        (@flags $x:ident, $radix:literal, $($flags:literal)*) => {
            same!([$x] [$(format!(concat!("{:", $flags, $radix, "}"), $x)),*])
        };
    }
    check(100, |draw| {
        let x = pair(draw);
        radixes!(x, "" "?" "b" "o" "x" "X");
    });
}

fn read(text: &str, radix: u32) {
    same!(
        [](text, text.parse::<BigRational>().map_err(|error| (error, error.to_string()))),
        (text, radix, BigRational::from_str_radix(text, radix)),
    );
}

#[test]
fn the_grammar_is_as_strict() {
    let texts =
        "|/|1/|/2|3|-3/-6|+3/+6|-+3|1/0|0/0|x/0|1/2/3|1.5|1e3| 1/2|1 / 2|1_0/2_|_1|½|−1|ff/A|-0";
    for text in texts.split('|') {
        for radix in [0, 1, 2, 10, 16, 36, 37] {
            read(text, radix);
        }
    }
}

#[test]
fn texts_near_to_valid_ones() {
    check(1500, |draw| {
        let ((numer, denom), radix) = (pair(draw), draw.pick(&[2, 7, 10, 10, 10, 16, 36]));
        let text = format!("{}/{}", numer.to_str_radix(radix), denom.to_str_radix(radix));
        read(&draw.mutate(&text, "0019aZ/+-_. é"), radix);
    });
}
