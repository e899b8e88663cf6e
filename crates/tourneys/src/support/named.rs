//! Enums whose values have fixed names on the command line, in Python and in files.

/// Declares such an enum, with `ALL`, `name`, `Display` and `FromStr`.
macro_rules! named_enum {
    (
        $(#[$meta:meta])*
        pub enum $type:ident ($noun:literal) { $($(#[$doc:meta])* $variant:ident = $name:literal,)+ }
    ) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $type { $($(#[$doc])* $variant,)+ }

        impl $type {
            /// Every value. Later releases may add more.
            pub const ALL: &'static [Self] = &[$(Self::$variant,)+];

            /// The name that the command line uses, and that `parse` accepts.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)+ }
            }
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }

        impl std::str::FromStr for $type {
            type Err = $crate::support::Error;

            fn from_str(text: &str) -> $crate::support::Result<Self> {
                Self::ALL.iter().copied().find(|value| value.name().eq_ignore_ascii_case(text)).ok_or_else(|| {
                    let (text, names) = ($crate::support::quoted(text), [$($name),+].join(", "));
                    $crate::support::Error::Usage(format!("unknown {} {text}; choose from {names}", $noun))
                })
            }
        }
    };
}
pub(crate) use named_enum;
