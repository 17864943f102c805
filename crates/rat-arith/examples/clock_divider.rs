//! A fractional divider with a 10-bit multiplier and a 16-bit divisor makes a 3.579545 MHz clock from 48 MHz.

use rat_arith::{Closest, Direction, Error, Rational, Rounding};

fn main() -> Result<(), Error> {
    let (source, wanted) = (48_000_000, 3_579_545);
    let ratio = Rational::new(wanted, source)?;
    let nearest = Closest::new(65_535_u32)?.with_max_numer(1023_u32)?;

    for (name, divider) in
        [("nearest", nearest.clone()), ("never fast", nearest.toward(Direction::Down))]
    {
        let setting = divider.round(&ratio);
        assert!(divider.fits(&setting));
        let ppm = (&setting / &ratio - 1) * 1_000_000;
        println!("{name:>10}: {setting:>9} gives {:.3} Hz, {ppm:+.3} ppm", &setting * source);
    }
    Ok(())
}
