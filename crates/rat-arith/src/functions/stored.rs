//! Constants to 512 bits, each a fraction cut off after its last limb, least significant first.

use rat_limbs::Wide;

pub(super) const LIMBS: usize = 8;

pub(super) type Stored = [u64; LIMBS];

#[rustfmt::skip]
pub(super) const LN_2: Stored = [
    0x2757_3B29_1169_B825, 0xED2E_AE35_C138_2144, 0x5595_52FB_4AFA_1B10, 0xE7B8_7620_6DEB_AC98,
    0x8A0D_175B_8BAA_FA2B, 0x40F3_4326_7298_B62D, 0xC9E3_B398_03F2_F6AF, 0xB172_17F7_D1CF_79AB,
];

#[rustfmt::skip]
pub(super) const QUARTER_PI: Stored = [
    0x4FE1_356D_6D51_C245, 0x302B_0A6D_F25F_1437, 0xEF95_19B3_CD3A_431B, 0x514A_0879_8E34_04DD,
    0x020B_BEA6_3B13_9B22, 0x2902_4E08_8A67_CC74, 0xC4C6_628B_80DC_1CD1, 0xC90F_DAA2_2168_C234,
];

/// 1/n!, from n = 2 on.
pub(super) static INVERSE_FACTORIALS: [Stored; 72] = {
    let mut table = [[0; LIMBS]; 72];
    table[2][LIMBS - 1] = 1 << 63;
    let mut n = 3;
    while n < table.len() {
        let (mut i, mut rest) = (LIMBS, 0);
        while i > 0 {
            i -= 1;
            rest = rest << 64 | table[n - 1][i] as u128;
            (table[n][i], rest) = ((rest / n as u128) as u64, rest % n as u128);
        }
        n += 1;
    }
    table
};

/// The top N limbs, which are too small by less than one unit.
#[inline]
pub(super) fn top<const N: usize>(constant: &Stored) -> Wide<N> {
    Wide::from_limbs(&constant[LIMBS - N..])
}
