//! One alpha-beta search for any library, with killers and quiescence. Its tree does not depend on the order of a list.

/// The values of the pawn, the knight, the bishop, the rook, the queen and the king. A *role* is an index into this.
pub const VALUES: [i32; 6] = [100, 300, 325, 500, 900, 5000];

const MATE: i32 = 100_000;
const QUIESCENCE_PLIES: u32 = 4;

/// A move, as all the libraries can describe it.
pub struct Description {
    /// A drop has its target as its origin. The target of a castling is the king's.
    pub squares: [u32; 2],
    pub mover: usize,
    pub victim: Option<usize>,
    pub promotion: Option<usize>,
}

pub trait Node: Sized {
    type Move: Copy;

    fn each_move<const ONLY_CAPTURES: bool>(&self, visit: impl FnMut(Self::Move, Description));
    fn child(&self, mv: Self::Move) -> Self;
    fn is_lost_without_moves(&self) -> bool;
    /// The material of the side to move, less that of the other.
    fn balance(&self) -> i32;

    /// Whether the exchange that a capture begins loses material.
    fn is_bad_capture(&self, _: Self::Move) -> bool {
        false
    }
}

/// Whether an exchange loses material. It begins with a `gain`, and leaves a piece at `risk`.
///
/// The function takes the cheapest attacker of the next side off the board, and gives its value.
#[inline(always)]
pub fn is_bad_exchange(mut gain: i32, mut risk: i32, mut next_attacker: impl FnMut() -> Option<i32>) -> bool {
    loop {
        if gain >= risk {
            return false;
        }
        let Some(their_risk) = next_attacker() else { return false };
        gain += their_risk - risk;
        if gain < 0 {
            return true;
        }
        let Some(our_risk) = next_attacker() else { return true };
        risk = our_risk;
    }
}

pub struct Search<N: Node> {
    weighs_exchanges: bool,
    pub nodes: u64,
    /// The moves of all the nodes on the path, each with its rank. The low half of a rank tells the move from all others.
    moves: Vec<(u64, N::Move)>,
    killers: [u32; 16],
}

impl<N: Node> Search<N> {
    pub fn new(weighs_exchanges: bool) -> Self {
        Self { weighs_exchanges, nodes: 0, moves: Vec::with_capacity(4096), killers: [0; 16] }
    }

    pub fn score(&mut self, root: &N, depth: u32) -> i32 {
        self.search::<false>(root, depth, -MATE, MATE)
    }

    fn search<const IS_QUIESCENCE: bool>(&mut self, node: &N, depth: u32, mut alpha: i32, beta: i32) -> i32 {
        if !IS_QUIESCENCE && depth == 0 {
            return self.search::<true>(node, QUIESCENCE_PLIES, alpha, beta);
        }
        self.nodes += 1;
        if IS_QUIESCENCE {
            alpha = alpha.max(node.balance());
            if alpha >= beta || depth == 0 {
                return alpha;
            }
        }
        let (first, killer) = (self.moves.len(), self.killers[depth as usize % 16]);
        node.each_move::<IS_QUIESCENCE>(|mv, description| self.moves.push((rank(description, killer), mv)));
        if !IS_QUIESCENCE && self.moves.len() == first {
            return if node.is_lost_without_moves() { -MATE } else { 0 };
        }
        while alpha < beta && self.moves.len() > first {
            let best = (first..self.moves.len()).max_by_key(|&index| self.moves[index].0).unwrap_or(first);
            let (rank, mv) = self.moves.swap_remove(best);
            if IS_QUIESCENCE && self.weighs_exchanges && node.is_bad_capture(mv) {
                continue;
            }
            alpha = alpha.max(-self.search::<IS_QUIESCENCE>(&node.child(mv), depth - 1, -beta, -alpha));
            if !IS_QUIESCENCE && alpha >= beta && rank >> 32 <= 1 {
                self.killers[depth as usize % 16] = rank as u32;
            }
        }
        self.moves.truncate(first);
        alpha
    }
}

/// Captures come first, by their victims and then their movers. The killer is next.
#[inline(always)]
fn rank(Description { squares: [from, to], mover, victim, promotion }: Description, killer: u32) -> u64 {
    let name = from << 16 | to << 8 | promotion.unwrap_or(mover) as u32;
    let urgency = victim.map_or(usize::from(name == killer), |victim| 8 * (victim + 2) - mover);
    (urgency as u64) << 32 | u64::from(name)
}
