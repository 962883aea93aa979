//! Compares stored bytes.

vectorised! {
    /// Whether `first` and `second` agree in the bits that are set in `marks`, as far as the shortest goes.
    pub fn are_equal(first: &[u8], second: &[u8], marks: &[u8]) -> bool {
        first.iter().zip(second).zip(marks).fold(0, |bits, ((a, b), mark)| bits | ((a ^ b) & mark)) == 0
    }
}
