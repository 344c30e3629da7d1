//! The grammar that all systems share. Each file adds methods to the parser.

mod arguments;
mod assignment;
mod atom;
mod call;
mod coefficients;
mod constructors;
mod dots;
mod expression;
mod extensions;
mod index;
mod loops;
mod quotient;
mod record;
mod ring;
mod roots;
mod statement;
mod variables;
