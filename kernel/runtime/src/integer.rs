//! The conversion that the kernel inserts where a cell mixes integer types.

use std::any::type_name;
use std::fmt::Display;

/// A machine integer.
pub trait Integer: Copy + Display {
    /// The same number in another type.
    ///
    /// # Panics
    /// If that type cannot hold it.
    #[track_caller]
    fn exactly_as<T: TryFrom<Self>>(self) -> T {
        match T::try_from(self) {
            Ok(converted) => converted,
            Err(_) => panic!("{self} is out of range for `{}`, the type that is needed here", type_name::<T>()),
        }
    }
}

macro_rules! integers {
    ($($type:ty)*) => { $(impl Integer for $type {})* };
}
integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
