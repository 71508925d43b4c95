mod too_many_squares {
    bitdiag::board!(layout = grid(files = 23, ranks = 23));
}
mod past_the_top {
    bitdiag::board!(layout = grid(files = 9, ranks = 9, rank_step = 64));
}
mod no_squares {
    bitdiag::board!(layout = grid(files = 8, ranks = 0));
}
mod shared_bit {
    bitdiag::board!(layout = grid(files = 3, ranks = 3, rank_step = 2));
}
mod repeated_number {
    bitdiag::board!(layout = numbering([[0, 1], [2, 1]]));
}
mod ragged {
    bitdiag::board!(layout = numbering([[0, 1], [2], [3, 4]]));
}
mod unknown {
    bitdiag::board!(layout = go);
}

fn main() {
    let _ = ragged::flip_ranks(ragged::ALL);
}
