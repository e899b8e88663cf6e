//! Reading pictures back, with none of the painter's code.

use roxmltree::{Document, Node};

pub type Point = (f64, f64);

/// The elements that put ink on the page.
pub fn drawn<'a>(page: &'a Document) -> Vec<Node<'a, 'a>> {
    let is_drawn = |node: &Node| node.is_element() && !["svg", "g", "title", "desc"].contains(&node.tag_name().name());
    page.descendants().filter(is_drawn).collect()
}

pub fn number(node: Node, attribute: &str) -> f64 {
    node.attribute(attribute).unwrap().trim_end_matches("mm").parse().unwrap()
}

/// For each subpath its segments, each as the points that follow its start: one for a line, and two for a curve.
pub fn subpaths(node: Node) -> Vec<Vec<Vec<Point>>> {
    let mut data = node.attribute("d").unwrap().replace('-', " -");
    for command in ["M", "l", "q", "z"] {
        data = data.replace(command, &format!(" {command} "));
    }
    let (mut words, mut paths) = (data.split_whitespace().peekable(), Vec::<Vec<Vec<Point>>>::new());
    let (mut command, mut at) = ("", (0.0, 0.0));
    while words.peek().is_some() {
        if let Some(letter) = words.next_if(|word| word.parse::<f64>().is_err()) {
            command = letter;
            continue;
        }
        if command == "M" {
            at = (0.0, 0.0);
            paths.push(Vec::new());
        }
        let mut next = || words.next().unwrap().parse::<f64>().unwrap();
        let points: Vec<Point> = (0..1 + usize::from(command == "q")).map(|_| (at.0 + next(), at.1 + next())).collect();
        at = points[points.len() - 1];
        paths.last_mut().unwrap().push(points);
    }
    paths
}

/// Where a point of a path is on the page.
pub fn on_page(node: Node, (x, y): Point) -> Point {
    let words = node.attribute("transform").unwrap().split(['(', ')', ' ']);
    let numbers: Vec<f64> = words.filter_map(|word| word.parse().ok()).collect();
    (numbers[0] + x * numbers[2], numbers[1] + y * numbers[2])
}

pub struct Pixels {
    pub width: usize,
    pub height: usize,
    bytes: Vec<u8>,
}

impl Pixels {
    pub fn of(png: &[u8]) -> Self {
        let mut reader = png::Decoder::new(std::io::Cursor::new(png)).read_info().unwrap();
        let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
        let frame = reader.next_frame(&mut bytes).unwrap();
        Self { width: frame.width as usize, height: frame.height as usize, bytes }
    }

    /// Red, green and blue, and alpha if the picture has it.
    pub fn at(&self, x: usize, y: usize) -> &[u8] {
        let size = self.bytes.len() / self.width / self.height;
        &self.bytes[size * (y * self.width + x)..][..size]
    }
}
