use bitdiag::kernels;

#[kernels(layout = xiangqi)]
mod one_wrong {
    #[kernel(attacks("R"))]
    pub fn chariot(square: u8, occupied: u128) -> u128;

    #[kernel(attacks("nX"))]
    pub fn horse(square: u8, occupied: u128) -> u128;

    pub const FILES: u8 = 9;
}

#[kernels(layout = xiangqi)]
mod narrow {
    #[kernel(attacks("W"))]
    pub fn general(square: u8) -> u64;
}

#[kernels(layout = janggi)]
mod wrong_default {
    #[kernel(attacks("R"))]
    pub fn chariot(square: u8, occupied: u128) -> u128;

    #[kernel(attacks("pR"))]
    pub fn cannon(square: u8, occupied: u128) -> u128;
}

#[kernels(attacks("R"))]
mod an_operation {}

#[kernels(layout = chess)]
fn no_module() {}

fn main() {
    let _ = one_wrong::chariot(one_wrong::FILES, 0) | one_wrong::horse(0, 0) | wrong_default::cannon(0, 0);
    let _ = narrow::general(0);
    no_module();
}
