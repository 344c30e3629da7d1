//! Reading polynomials from text.

use super::{Polynomial, Ring};
use crate::{Error, ErrorKind, Number, Result};

impl Ring {
    /// Reads one polynomial in the variables of this ring.
    ///
    /// # Errors
    /// If the text cannot be read, or holds a list.
    pub fn parse(&self, text: &str) -> Result<Polynomial> {
        super::arguments::only(self.parse_list(text)?)
    }

    /// Reads a list of polynomials in the variables of this ring.
    ///
    /// # Errors
    /// If the text cannot be read.
    pub fn parse_list(&self, text: &str) -> Result<Vec<Polynomial>> {
        let mut reader = Reader { ring: self, text, at: 0 };
        let mut list = vec![reader.sum()?];
        while reader.take(',') {
            list.push(reader.sum()?);
        }
        if reader.rest().is_empty() { Ok(list) } else { Err(reader.error("expected a comma")) }
    }
}

struct Reader<'a> {
    ring: &'a Ring,
    text: &'a str,
    at: usize,
}

impl<'a> Reader<'a> {
    fn rest(&mut self) -> &'a str {
        let rest = self.text[self.at..].trim_start();
        self.at = self.text.len() - rest.len();
        rest
    }

    fn take(&mut self, c: char) -> bool {
        let found = self.rest().starts_with(c);
        self.at += usize::from(found);
        found
    }

    fn error(&self, message: &str) -> Error {
        Error::new(ErrorKind::Syntax, message).at(self.text, self.at..self.at)
    }

    fn digits(&mut self) -> &'a str {
        let rest = self.rest();
        let count = rest.bytes().take_while(u8::is_ascii_digit).count();
        self.at += count;
        &rest[..count]
    }

    fn sum(&mut self) -> Result<Polynomial> {
        let mut sum = if self.rest().starts_with(['+', '-']) { self.ring.zero() } else { self.product()? };
        loop {
            if self.take('+') {
                sum = sum + self.product()?;
            } else if self.take('-') {
                sum = sum - self.product()?;
            } else {
                return Ok(sum);
            }
        }
    }

    fn product(&mut self) -> Result<Polynomial> {
        let mut product = self.power()?;
        loop {
            if self.take('/') {
                let divisor = self.power()?;
                if !divisor.is_constant() || divisor.is_zero() {
                    return Err(self.error("cannot divide by this"));
                }
                product = product.scaled(&self.ring.field().inv(&divisor.constant_term()));
            } else if self.take('*') || self.rest().starts_with(|c: char| c == '(' || c.is_ascii_alphabetic()) {
                product = product * self.power()?;
            } else {
                return Ok(product);
            }
        }
    }

    fn power(&mut self) -> Result<Polynomial> {
        let base = self.atom()?;
        if !self.take('^') {
            return Ok(base);
        }
        Ok(base.pow(self.digits().parse::<u16>().map_err(|_| self.error("expected an exponent"))?.into()))
    }

    fn atom(&mut self) -> Result<Polynomial> {
        if self.take('(') {
            let inner = self.sum()?;
            return if self.take(')') { Ok(inner) } else { Err(self.error("expected a closing bracket")) };
        }
        if let Ok(n) = self.digits().parse() {
            return Ok(self.ring.constant(self.ring.field().element(&Number::from_integer(n))?));
        }
        let (rest, names) = (self.rest(), self.ring.variables());
        let longest = (0..names.len()).filter(|&k| rest.starts_with(&names[k])).max_by_key(|&k| names[k].len());
        let k = longest.ok_or_else(|| self.error("expected a variable or a number"))?;
        self.at += names[k].len();
        Ok(self.ring.variable(k))
    }
}
