mod none {
    bitdiag::flip_index!(pieces = 0, scheme = alt);
}
mod too_many {
    bitdiag::flip_index!(pieces = 22, scheme = alt);
}
mod no_literal {
    bitdiag::flip_index!(pieces = PIECES, scheme = alt);
}
mod no_scheme {
    bitdiag::flip_index!(pieces = 2);
}
mod unknown_scheme {
    bitdiag::flip_index!(pieces = 2, scheme = syzygy);
}
mod repeated_option {
    bitdiag::flip_index!(pieces = 2, scheme = alt, pieces = 3);
}
mod too_few_rows {
    bitdiag::flip_index!(pieces = 2, scheme = numbering([[0, 1, 2, 3, 4, 5, 6, 7]]));
}
mod repeated_number {
    bitdiag::flip_index!(pieces = 2, scheme = numbering([
        [0, 1, 2, 3, 4, 5, 6, 7],
        [8, 9, 10, 11, 12, 13, 14, 15],
        [16, 17, 18, 19, 20, 21, 22, 23],
        [24, 25, 26, 27, 28, 29, 30, 31],
        [32, 33, 34, 35, 36, 37, 38, 39],
        [40, 41, 9, 43, 44, 45, 46, 47],
        [48, 49, 50, 51, 52, 53, 54, 55],
        [56, 57, 58, 59, 60, 61, 62, 63],
    ]));
}

fn main() {
    let _ = no_literal::flip_ranks(no_literal::pack([1, 2, 3]));
    let [_, _] = unknown_scheme::unpack(unknown_scheme::canonical(0).0);
}
