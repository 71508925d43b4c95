use bitdiag::kernel;

#[kernel(symmetry(flip_ranks), layout = numbering([[_, 1], [0, _]]))]
fn onto_holes(board: u8) -> u8;

#[kernel(rotate_45(diagonal = main), layout = numbering([[_, 1], [0, _]]))]
fn rolled_onto_holes(board: u8) -> u8;

#[kernel(extract(diagonal = anti), layout = numbering([[_, 1], [0, _]]))]
fn only_holes(board: u8) -> u8;

#[kernel(convert(to = numbering([[0, _], [_, 1]])), layout = numbering([[_, 1], [0, _]]))]
fn nothing_in_common(board: u8) -> u8;

#[kernel(has_row(3), layout = numbering([[0, 1, _, 2]]))]
fn broken_row(stones: u8) -> bool;

mod empty {
    bitdiag::board!(layout = numbering([[_, _]]));
}

mod dark {
    bitdiag::board!(layout = numbering([[_, 1], [0, _]]));
}

mod unknown_notation {
    bitdiag::board!(notation = xiangqi);
}

fn main() {
    let _ = (dark::rotate_180(1), dark::extract_main(1));
    let _ = (dark::flip_ranks(1), dark::extract_anti(1));
}
