//! Uniform.
