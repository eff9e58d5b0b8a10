#include "widgets/canvas/view/finder.h"

#include "widgets/canvas/live_diagram.h"
#include "widgets/canvas/view/canvas.h"
#include "widgets/common/text.h"
#include "widgets/document/workspace.h"
#include "widgets/theme/theme.h"

#include <QHBoxLayout>
#include <QKeyEvent>
#include <QLabel>

#include <array>

namespace nos::ui::canvas {

namespace {

/// The very name first, then whole names in another case, then beginnings, then the rest.
std::vector<NodeId> nodesNamedLike(const Diagram& diagram, const QString& text) {
    std::array<std::vector<NodeId>, 4> ranks;
    for (const NodeId id : diagram.allNodes()) {
        const QString name = toQt(diagram.node(id).name);
        if (const qsizetype at = name.indexOf(text, 0, Qt::CaseInsensitive); at >= 0)
            ranks[name == text ? 0 : name.size() == text.size() ? 1 : at == 0 ? 2 : 3].push_back(id);
    }
    std::vector<NodeId> matches;
    for (const std::vector<NodeId>& rank : ranks)
        matches.insert(matches.end(), rank.begin(), rank.end());
    return matches;
}

} // namespace

Finder::Finder(Canvas& canvas, QWidget* parent) : QLineEdit(parent), canvas_(canvas), tally_(mutedLabel({}, this)) {
    setObjectName("findField");
    setAccessibleName(tr("Find by name"));
    setPlaceholderText(tr("Find"));
    setMinimumWidth(90);
    setMaximumWidth(190);
    addAction(theme::icon("search", theme::Role::MutedText), LeadingPosition);
    tally_->setObjectName("findTally");
    tally_->setFont(theme::scaledFont(0.85));
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(0, 0, 6, 0);
    row->addWidget(tally_, 0, Qt::AlignRight);
    connect(this, &QLineEdit::textChanged, this, [this] { goToMatch(0); });
    connect(&canvas.live().workspace().document, &Document::wasReset, this, &QLineEdit::clear);
}

void Finder::goToMatch(std::ptrdiff_t number) {
    const QString wanted = text().trimmed();
    const auto matches = wanted.isEmpty() ? std::vector<NodeId>() : nodesNamedLike(canvas_.diagram(), wanted);
    const std::ptrdiff_t count = std::ssize(matches);
    number_ = count == 0 ? 0 : (number % count + count) % count;
    tally_->setText(wanted.isEmpty() ? QString() : count == 0 ? tr("none") : tr("%1/%2").arg(number_ + 1).arg(count));
    setTextMargins(0, 0, wanted.isEmpty() ? 0 : tally_->sizeHint().width() + 4, 0);
    if (count == 0)
        return;
    const EntryRef entry = canvas_.live().entryOf(matches[static_cast<std::size_t>(number_)]);
    canvas_.live().workspace().selection.select(entry.section, entry.index);
    canvas_.bringIntoSight(matches[static_cast<std::size_t>(number_)]);
}

void Finder::keyPressEvent(QKeyEvent* event) {
    const bool isEnter = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (event->key() == Qt::Key_Up || (isEnter && event->modifiers() & Qt::ShiftModifier)) {
        goToMatch(number_ - 1);
    } else if (event->key() == Qt::Key_Down || (isEnter && std::exchange(isConfirmed_, true))) {
        goToMatch(number_ + 1);
    } else if (event->key() == Qt::Key_Escape) {
        clear();
        canvas_.setFocus();
    } else if (isEnter) {
        goToMatch(number_);
    } else {
        isConfirmed_ = false;
        QLineEdit::keyPressEvent(event);
    }
}

} // namespace nos::ui::canvas
