//! The runnable example of a method, in one line of source.

/// The text of a doctest that builds the semigroup `s`, and checks the value of a call.
macro_rules! example {
    (@block $code:expr) => {
        concat!("\n```\n# use apery::*;\n", $code, "\n# Ok::<(), apery::Error>(())\n```")
    };
    (numerical $generators:tt, $($rest:tt)*) => {
        example!(concat!("apery::NumericalSemigroup::new(", stringify!($generators), ")?"); $($rest)*)
    };
    (affine $generators:tt, $($rest:tt)*) => {
        example!(concat!("apery::AffineSemigroup::new(", stringify!($generators), ")?"); $($rest)*)
    };
    (either $text:literal, $($rest:tt)*) => {
        example!(concat!(stringify!($text), ".parse::<apery::Semigroup>()?"); $($rest)*)
    };
    ($s:expr; $call:expr => $value:expr) => {
        example!(@block concat!("let s = ", $s, ";\nassert_eq!(", stringify!($call), ", ", stringify!($value), ");"))
    };
    ($s:expr; $call:expr) => {
        example!(@block concat!("let s = ", $s, ";\nassert!(", stringify!($call), ");"))
    };
    ($call:expr => $value:expr) => {
        example!(@block concat!("assert_eq!(", stringify!($call), ", ", stringify!($value), ");"))
    };
}
