/// The entries of a pool from each of the `starts` on.
const fn windows<T, const N: usize, const ROWS: usize>(pool: &[T], starts: [usize; ROWS]) -> [&[T; N]; ROWS] {
    let mut windows = [pool.first_chunk().unwrap(); ROWS];
    let mut row = 0;
    while row < ROWS {
        windows[row] = pool.split_at(starts[row]).1.first_chunk().unwrap();
        row += 1;
    }
    windows
}
