#pragma once

/// To a screen reader a sheet is a table. It may ask for any cell; the sheet's children are the titles and the cells
/// of the rows in sight, since there may be a billion others.
namespace nos::ui {

class SheetView;

/// More calls than one do no harm.
void makeSheetsAccessible();

/// These do nothing unless a screen reader listens.
void announceCurrentCell(SheetView& view);
void announceNewCells(SheetView& view);

} // namespace nos::ui
