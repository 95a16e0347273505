//! Layout settings from `.editorconfig`.

use std::path::Path;

use ec4rs::property::{
    Charset, EndOfLine, FinalNewline, IndentSize, IndentStyle, MaxLineLen, TabWidth, TrimTrailingWs,
};
use ec4rs::{PropertyKey, PropertyValue};
use lockstep_kernel::format::{Indentation, Style};

use super::disk::Disk;
use super::problem::Warning;
use crate::paths::{absolute, shown};
use crate::text_file::{Encoding, LineEnd, Storage};

/// What the `.editorconfig` files above a path say of it.
pub(super) struct EditorConfig<'a> {
    disk: &'a Disk,
    properties: ec4rs::Properties,
}

impl<'a> EditorConfig<'a> {
    pub(super) fn of(disk: &'a Disk, path: &Path) -> Self {
        let properties = ec4rs::properties_of(absolute(path)).unwrap_or_else(|error| {
            disk.warn(Warning::Setting(format!(
                "the .editorconfig for {} is ignored: {error}",
                shown(path)
            )));
            ec4rs::Properties::new()
        });
        Self { disk, properties }
    }

    /// A style with what it says instead.
    pub(super) fn restyle(&self, base: Style) -> Style {
        let columns = |count: usize| u8::try_from(count).ok().filter(|it| *it > 0);
        let tab_width = self.get().and_then(|TabWidth::Value(it)| columns(it));
        let indent = match self.get() {
            Some(IndentSize::Value(count)) => columns(count),
            Some(IndentSize::UseTabWidth) | None => tab_width,
        };
        let indentation = self.get().map(|style| match style {
            IndentStyle::Tabs => Indentation::Tabs,
            IndentStyle::Spaces => Indentation::Spaces,
        });
        Style {
            width: self.get().map_or(base.width, |length| match length {
                MaxLineLen::Value(width) => width,
                MaxLineLen::Off => Style::ANY_WIDTH,
            }),
            indent: indent.or(base.indent),
            indentation: indentation.or(base.indentation),
            tab_width: tab_width.or(base.tab_width),
            trims_lines: self.get().map_or(base.trims_lines, |TrimTrailingWs::Value(it)| it),
            ends_last_line: self.get().map_or(base.ends_last_line, |FinalNewline::Value(it)| it),
        }
    }

    pub(super) fn storage(&self) -> Storage {
        let line_end = self.get().map(|end| match end {
            EndOfLine::Lf => LineEnd::Lf,
            EndOfLine::CrLf => LineEnd::CrLf,
            EndOfLine::Cr => LineEnd::Cr,
        });
        let encoding = self.get().map(|charset| match charset {
            Charset::Utf8 => Encoding::Utf8,
            Charset::Utf8Bom => Encoding::Utf8WithMark,
            Charset::Utf16Le => Encoding::Utf16Le,
            Charset::Utf16Be => Encoding::Utf16Be,
            Charset::Latin1 => Encoding::Windows1252,
        });
        Storage { line_end, encoding }
    }

    fn get<T: PropertyKey + PropertyValue>(&self) -> Option<T> {
        let (found, key) = (self.properties.get(), T::key());
        if let Some(value) = found.as_ref().err().and_then(|it| it.filter_unset().into_option()) {
            let message =
                format!("`{key} = {value}` in .editorconfig is ignored: it has no such value");
            self.disk.warn(Warning::Setting(message));
        }
        found.ok()
    }
}
