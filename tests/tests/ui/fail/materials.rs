use bitdiag::tables::DenseIndex;

const NO_SIDES: DenseIndex<4> = DenseIndex::of("KQKR");
const TOO_SHORT: DenseIndex<5> = DenseIndex::of("KQvKR");

fn main() {}
