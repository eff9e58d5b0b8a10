#include "widgets/fields/pop_out.h"

#include "widgets/common/controls.h"
#include "widgets/document/document.h"

#include <QBoxLayout>

namespace nos::ui {

PopOut::PopOut(Document& document, const QString& title, QWidget* borrowed, QBoxLayout* home, QWidget* parent)
    : QDialog(parent), borrowed_(borrowed) {
    setWindowTitle(title);
    setLayout(new QVBoxLayout);
    resize(900, 600);
    // The main window's shortcuts do not reach another window.
    addAction(makeAction(this, {}, {}, QKeySequence::Undo, [&document] { document.undo(); }));
    addAction(makeAction(this, {}, {}, QKeySequence::Redo, [&document] { document.redo(); }));
    connect(this, &QDialog::finished, home, [borrowed, home] { home->insertWidget(0, borrowed); });
}

void PopOut::toggle() {
    if (isVisible()) {
        close();
        return;
    }
    layout()->addWidget(borrowed_);
    show();
}

} // namespace nos::ui
