#pragma once

#include "widgets/document/edits.h"

/// A fragment is a model of its own that holds part of another, for the clipboard.
namespace nos::ui::canvas {

/// The systems and controllers, the connections between them, and the types, lookups and constants that they need.
Model extractFragment(const Document& document, const EntrySet& entries);

/// Adds a fragment to the document, in the open transaction, and returns its systems and controllers there.
///
/// Types, lookups and constants that the document already has are shared. Whatever else has a name that is taken gets
/// another, and references follow, so that neither the fragment nor the document changes its meaning.
/// The first rates that a document gets bring their period along.
EntrySet mergeFragment(Document& document, Model fragment);

} // namespace nos::ui::canvas
