//! The trait of values that can be written as scripts.

use super::writer::{Script, System};
use crate::error::Result;
use crate::present::rich::Source;

/// A value that can be written as a script for Singular or Macaulay2.
///
/// The script declares the ring and the value. Where the value is a claim, such as a decomposition,
/// a variety or a cover, the script checks it and ends with `All checks hold.` or with exit status 1.
///
/// ```
/// use gorenstein::prelude::*;
/// let script = ideal("x^2, x*y")?.to_singular()?;
/// assert_eq!(&*script, "ring R = 0, (x, y), dp;\nideal I = ideal(x^2, x*y);\n");
/// # Ok::<(), gorenstein::Error>(())
/// ```
pub trait Export {
    /// A script for Singular.
    ///
    /// # Errors
    /// If Singular has no such ring: the characteristic is above 2³¹, or there are no variables.
    /// Also if the field has more than one generator.
    fn to_singular(&self) -> Result<Source> {
        let mut script = Script::new(System::Singular);
        self.write_to(&mut script);
        script.finish()
    }

    /// A script for Macaulay2.
    ///
    /// # Errors
    /// If the value is a list whose members have no ring in common, or the field has more than one generator.
    fn to_macaulay2(&self) -> Result<Source> {
        let mut script = Script::new(System::Macaulay2);
        self.write_to(&mut script);
        script.finish()
    }

    #[doc(hidden)]
    fn write_to(&self, script: &mut Script);
}
