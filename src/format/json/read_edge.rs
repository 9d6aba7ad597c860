//! Reads edges, both extended (`sources`, `targets`) and primitive (`source`, `target`), and their routes.

use jsonc_parser::tokens::Token;

use super::connect::{NamedEnds, Reference, Role};
use super::cursor::Scalar;
use super::fields::Fields;
use super::read::Reader;
use crate::format::builder::{PendingEdge, blank_edge};
use crate::format::options::Kind;
use crate::format::{Diagnostic, number};
use crate::graph::{Point, Section};

/// The points of a section, whose fields may come in any order.
#[derive(Default)]
struct Path {
    start: Option<Point>,
    bends: Vec<Point>,
    end: Option<Point>,
}

impl Path {
    fn into_section(mut self) -> Option<Section> {
        self.bends.insert(0, self.start?);
        self.bends.push(self.end?);
        Some(Section::new(self.bends))
    }
}

impl<'a> Reader<'a> {
    pub(super) fn read_edge(&mut self, first: Token<'a>) -> Result<(), Diagnostic> {
        let mut members = self.source.cursor.object(&first, "an edge")?;
        let mut fields = Fields::new(Kind::Edge, self.source.cursor.span());
        let ends = NamedEnds { at: fields.at.clone(), has_id: false, references: Default::default() };
        let mut pending = PendingEdge { edge: blank_edge(), labels: Vec::new(), ends };
        let mut primitive_path = Path::default();
        while let Some(key) = self.source.cursor.next_key(&mut members)? {
            match self.read_edge_field(&key, &mut pending, &mut primitive_path) {
                Ok(true) => {}
                Ok(false) => self.source.read(&key, &mut fields)?,
                Err(error) => return Err(fields.blame(error)),
            }
        }

        let PendingEdge { edge, ends, .. } = &mut pending;
        if edge.sections.is_empty() {
            edge.sections.extend(primitive_path.into_section());
        }
        fields.keep_spelling(&mut edge.passthrough);
        if let Some(options) = self.source.options_of(&fields)? {
            options.give_to_edge(edge);
        }
        if let Some(id) = fields.id {
            (edge.id, ends.at, ends.has_id) = (id.text.into_owned(), id.at, true);
        }
        self.builder.add_edge(pending);
        Ok(())
    }

    /// Returns whether the field is one that only edges have.
    fn read_edge_field(
        &mut self,
        key: &str,
        PendingEdge { edge, labels, ends }: &mut PendingEdge<NamedEnds<'a>>,
        primitive_path: &mut Path,
    ) -> Result<bool, Diagnostic> {
        match key {
            "sources" => self.read_references(Role::Source, ends)?,
            "targets" => self.read_references(Role::Target, ends)?,
            "source" => self.read_reference(Role::SourceNode, ends)?,
            "target" => self.read_reference(Role::TargetNode, ends)?,
            "sourcePort" => self.read_reference(Role::SourcePort, ends)?,
            "targetPort" => self.read_reference(Role::TargetPort, ends)?,
            "container" => self.read_reference(Role::Container, ends)?,
            "labels" => self.read_labels(labels, 0)?,
            "sections" => self.read_list(|reader, first| {
                reader
                    .read_section(&first, edge.sections.len(), ends)
                    .map(|section| edge.sections.push(section))
            })?,
            "junctionPoints" => self.read_points(&mut edge.junction_points)?,
            "sourcePoint" => primitive_path.start = self.next_point()?,
            "targetPoint" => primitive_path.end = self.next_point()?,
            "bendPoints" => self.read_points(&mut primitive_path.bends)?,
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn read_references(&mut self, role: Role, ends: &mut NamedEnds<'a>) -> Result<(), Diagnostic> {
        self.read_list(|reader, first| {
            let Scalar { text, at, .. } =
                reader.source.id(first)?.ok_or_else(|| reader.source.cursor.expected("an id"))?;
            ends.references.push(Reference { role, id: text, at });
            Ok(())
        })
    }

    fn read_reference(&mut self, role: Role, ends: &mut NamedEnds<'a>) -> Result<(), Diagnostic> {
        let id = self.source.next_id()?;
        ends.references.extend(id.map(|Scalar { text, at, .. }| Reference { role, id: text, at }));
        Ok(())
    }

    fn read_section(
        &mut self,
        first: &Token<'a>,
        index: usize,
        ends: &mut NamedEnds<'a>,
    ) -> Result<Section, Diagnostic> {
        let mut members = self.source.cursor.object(first, "a section")?;
        let mut path = Path::default();
        while let Some(key) = self.source.cursor.next_key(&mut members)? {
            match &*key {
                "startPoint" => path.start = self.next_point()?,
                "endPoint" => path.end = self.next_point()?,
                "bendPoints" => self.read_points(&mut path.bends)?,
                "incomingShape" => self.read_reference(Role::SectionSource(index as u32), ends)?,
                "outgoingShape" => self.read_reference(Role::SectionTarget(index as u32), ends)?,
                // A route is a result, and is written anew with ids of our own.
                _ => self.source.skip_value()?,
            }
        }
        path.into_section().ok_or_else(|| {
            self.here(Diagnostic::new("this section lacks its \"startPoint\" or \"endPoint\""))
                .with_help("give both, or leave the section out")
        })
    }

    fn read_points(&mut self, points: &mut Vec<Point>) -> Result<(), Diagnostic> {
        self.read_list(|reader, first| reader.read_point(&first).map(|point| points.push(point)))
    }

    fn next_point(&mut self) -> Result<Option<Point>, Diagnostic> {
        match self.source.cursor.next()? {
            Token::Null => Ok(None),
            first => self.read_point(&first).map(Some),
        }
    }

    fn read_point(&mut self, first: &Token<'a>) -> Result<Point, Diagnostic> {
        let mut members = self.source.cursor.object(first, "a point")?;
        let (mut x, mut y) = (None, None);
        while let Some(key) = self.source.cursor.next_key(&mut members)? {
            match &*key {
                "x" => x = self.source.number("x", number::coordinate)?,
                "y" => y = self.source.number("y", number::coordinate)?,
                _ => self.source.skip_value()?,
            }
        }
        let point = x.zip(y).map(|(x, y)| Point::new(x, y));
        point.ok_or_else(|| {
            self.here(Diagnostic::new("this point lacks \"x\" or \"y\"")).with_help("give both")
        })
    }
}
