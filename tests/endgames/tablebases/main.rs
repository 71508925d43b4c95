//! `bitdiag::endgame`, against the moves of each game, a plain solver, and published figures.

#![forbid(unsafe_code)]

mod chess;
mod families;
mod files;
mod plain;
mod published;
mod refusals;
