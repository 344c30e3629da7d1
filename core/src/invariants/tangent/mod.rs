//! The tangent space Hom(I, A) to the Hilbert scheme. It is dual to I ⊗ ω, for which there are two routes.

mod conormal;
mod products;
mod space;
