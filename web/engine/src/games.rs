//! The game in which a person moves the knight.

use serde::Deserialize;
use serde_json::json;
use tourneys::{Board, Control, Game, Result};

use crate::wire::{self, Plan, Reply, place, square};

#[derive(Deserialize)]
pub struct Position {
    #[serde(flatten)]
    board: Plan,
    closed: bool,
    path: Vec<u32>,
}

impl Position {
    fn replay(self) -> Result<(Board, Game)> {
        let board = self.board.board()?;
        let mut game = if self.closed { Game::closed(board.clone()) } else { Game::open(board.clone()) };
        self.path.iter().try_for_each(|&at| game.play(square(&board, at)))?;
        Ok((board, game))
    }
}

pub fn moves(position: Position) -> Result<Reply> {
    let (board, game) = position.replay()?;
    let moves: Vec<_> = game.moves().into_iter().map(|(square, onward)| (place(&board, square), onward)).collect();
    Ok(json!({ "moves": moves, "won": game.is_won() }).into())
}

pub fn finish(position: Position, control: &Control) -> Result<Reply> {
    wire::cover(&*position.replay()?.1.finish(control)?)
}

pub fn hint(position: Position, control: &Control) -> Result<Reply> {
    let (board, game) = position.replay()?;
    Ok(json!(game.hint(control)?.map(|square| place(&board, square))).into())
}
