//! Symmetric tours.
