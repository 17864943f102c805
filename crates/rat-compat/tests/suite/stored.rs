//! The serde form. num-rational 0.4.2 wrote the fixture: each number's text, JSON and postcard bytes.

use rat_compat::BigRational;
use serde_json::Value;
use testkit::check;

use crate::pair;

#[test]
fn what_num_rational_stored_opens_and_is_written_back_alike() {
    let rows: Vec<(String, Value, Vec<u8>)> =
        serde_json::from_str(include_str!("../data/stored.json")).unwrap();
    assert_eq!(rows.len(), 10);
    for (text, json, bytes) in rows {
        let opened: [BigRational; 2] =
            [serde_json::from_value(json.clone()).unwrap(), postcard::from_bytes(&bytes).unwrap()];
        for x in opened {
            assert_eq!((x.to_string(), &x), (text.clone(), &text.parse().unwrap()));
            assert_eq!(serde_json::to_value(&x).unwrap(), json);
            assert_eq!(postcard::to_allocvec(&x).unwrap(), bytes);
        }
    }
}

#[test]
fn both_write_the_same() {
    check(200, |draw| {
        let x = pair(draw);
        same!([x] serde_json::to_string(&x).unwrap(), postcard::to_allocvec(&x).unwrap());
    });
}

#[test]
fn both_refuse_the_same() {
    for text in ["[[1,[1]],[0,[]]]", "[[2,[1]],[1,[1]]]", "[[1,[1]]]", "\"1/2\"", "[1,2]"] {
        assert!(serde_json::from_str::<BigRational>(text).is_err());
        same!([] serde_json::from_str::<BigRational>(text));
    }
}
