//! What the fuzz targets share.

use tourneys::{Board, Error, Format, Notation, ReadOptions};

/// The options that the last byte of the input chooses, and the file that the rest is. A line end chooses none.
pub fn options(data: &[u8]) -> (ReadOptions, &[u8]) {
    let mut options = ReadOptions::default();
    let Some((&last, file)) = data.split_last().filter(|&(&last, _)| last != b'\n') else { return (options, data) };
    let board = |size: &str, holes: &str| size.parse::<Board>().and_then(|board| board.with_holes_at(holes)).ok();
    options.board = [None, board("4x3", ""), board("6", ""), board("6", "a1,a6,f1,f6")][usize::from(last & 3)].clone();
    options.no_holes = last >> 2 & 3 == 1;
    options.blank_holes = last >> 2 & 3 == 2;
    options.last = last >> 2 & 3 == 3;
    options.from = Notation::ALL.get(usize::from(last >> 4)).copied();
    (options, file)
}

/// A refusal blames the input, and says why in one line.
pub fn check_error(error: &Error) {
    assert!(matches!(error, Error::Unreadable(_) | Error::Usage(_) | Error::Limit(_) | Error::Invalid(_)), "{error:?}");
    assert!(!error.to_string().contains('\n'), "{error:?}");
}

/// Whatever passes is on the board that was given, is made of knight's moves, and reads back the same.
pub fn check_tours(file: &[u8], options: &ReadOptions) {
    let entries = match tourneys::read(file, options) {
        Ok(entries) => entries,
        Err(error) => return check_error(&error),
    };
    for entry in entries {
        let Ok(entry) = entry.inspect_err(check_error) else { return };
        let Ok(cover) = entry.cover else { continue };
        let board = cover.board();
        if let Some(given) = &options.board {
            assert_eq!((board.width(), board.height()), (given.width(), given.height()));
        }
        let lists = cover.cycles().unwrap();
        let visited: std::collections::HashSet<_> = lists.iter().flatten().filter(|&&at| board.contains(at)).collect();
        assert_eq!([visited.len(), lists.iter().map(Vec::len).sum()], [board.cells() as usize; 2]);
        for step in lists.iter().flat_map(|list| list.windows(2)) {
            assert_eq!(step[0].x.abs_diff(step[1].x) * step[0].y.abs_diff(step[1].y), 2);
        }
        let mut packed = Vec::new();
        cover.write(&mut packed, Format::Packed).unwrap();
        let again = tourneys::read(&packed[..], &ReadOptions::default()).unwrap().next().unwrap().unwrap();
        assert_eq!(again.cover, Ok(cover));
    }
}
