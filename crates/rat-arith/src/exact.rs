//! Functions that give a value only where it is a fraction.
