//! A game in which a person moves the knight.
