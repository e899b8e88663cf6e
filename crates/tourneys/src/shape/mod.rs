//! Boards from silhouettes, and fitting them until they have a tour.
