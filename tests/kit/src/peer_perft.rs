//! The perft of cozy-chess and of haitaka, which have the same interface.

/// Defines a function that counts the leaves of a board's tree, and the last ply in bulk.
#[macro_export]
macro_rules! peer_perft {
    ($name:ident, $board:ty) => {
        fn $name(board: &$board, depth: u32) -> u64 {
            let mut nodes = 0;
            if depth == 1 {
                board.generate_moves(|moves| {
                    nodes += moves.into_iter().len() as u64;
                    false
                });
                return nodes;
            }
            board.generate_moves(|moves| {
                for played in moves {
                    let mut next = board.clone();
                    next.play_unchecked(played);
                    nodes += $name(&next, depth - 1);
                }
                false
            });
            nodes
        }
    };
}
