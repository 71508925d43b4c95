mod misspelled {
    bitdiag::game!(variant = "capablanka");
    pub type OneError = Position;
}

mod no_file {
    bitdiag::game!(variant = "orda", file = "nowhere.ini");
}

mod bad_value {
    bitdiag::game!(variant = "mine", ini = "[mine:chess]\nmustCapture = yes");
}

mod bare_name {
    bitdiag::game!(variant = chess);
}

mod unknown_option {
    bitdiag::game!(variant = "chess", layout = chess);
}

fn main() {}
