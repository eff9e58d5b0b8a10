#include "widgets/inspector/spec/automaton_editor.h"

#include "core/base/text.h"
#include "core/goals/plant_edits.h"
#include "core/import/import.h"
#include "widgets/common/controls.h"
#include "widgets/common/text.h"
#include "widgets/document/workspace.h"
#include "widgets/edits/automaton_edits.h"
#include "widgets/fields/note.h"
#include "widgets/theme/theme.h"

#include <QAction>
#include <QBoxLayout>
#include <QLabel>
#include <QToolBar>

namespace nos::ui {

AutomatonEditor::AutomatonEditor(Subject& subject, QWidget* parent)
    : QWidget(parent), subject_(subject), canvas_(new AutomatonCanvas), caption_(wrapping(mutedLabel())),
      text_(new TextField(subject.document(), Syntax::Pattern,
                          {tr("Edit automaton"), [this] { return selectedText(); },
                           [this](const std::string& text) { setSelectedText(text); }})) {
    text_->setObjectName(QStringLiteral("automatonText"));
    text_->setAccessibleName(tr("Name of the state, or label of the transition"));
    text_->keepDraftsIn(subject.drafts());
    QToolBar* bar = makeViewToolBar(tr("Automaton tools"));
    bar->setIconSize({16, 16});
    caption_->setFont(theme::scaledFont(0.92));
    addTools(bar);
    auto* line = new QHBoxLayout;
    line->addWidget(caption_);
    line->addWidget(text_, 1);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(3);
    layout->addWidget(bar);
    layout->addWidget(canvas_, 1);
    layout->addLayout(line);
    layout->addWidget(new Note({text_}));

    connect(canvas_, &AutomatonCanvas::selectionAboutToChange, this, [this] {
        text_->commit();
        text_->setAside();
    });
    connect(canvas_, &AutomatonCanvas::selectionChanged, this, &AutomatonEditor::followSelection);
    connect(canvas_, &AutomatonCanvas::rearranged, this, &AutomatonEditor::savePlaces);
    connect(canvas_, &AutomatonCanvas::stateRequested, this, &AutomatonEditor::createState);
    connect(canvas_, &AutomatonCanvas::transitionRequested, this, &AutomatonEditor::createTransition);
    connect(canvas_, &AutomatonCanvas::textRequested, this, [this] { text_->reveal(); });
    connect(text_, &TextField::enterPressed, this, [this] {
        if (!text_->isRefused())
            canvas_->setFocus();
    });
    connect(&loading_, &Job::failed, this,
            [this](const QString& cause) { showError(this, tr("The automaton could not be loaded."), cause); });
}

void AutomatonEditor::addTools(QToolBar* bar) {
    const auto add = [&](const char* name, const char* icon, const QString& text, const QKeySequence& keys,
                         const std::function<void()>& act) {
        QAction* action = makeAction(this, QLatin1String(icon), text, keys, [this, act] {
            subject_.document().commitPendingEdits();
            act();
        });
        action->setObjectName(QLatin1String(name));
        action->setShortcutContext(Qt::WidgetShortcut);
        bar->addAction(action);
        canvas_->addAction(action);
        return action;
    };
    canvas_->setContextMenuPolicy(Qt::ActionsContextMenu);
    add_ = add("addState", "add", tr("Add State"), Qt::Key_Insert,
               [this] { createState(canvas_->drawing().freePlace()); });
    connect_ = add("addTransition", "connect", tr("Add Transition"), Qt::Key_T, [this] { canvas_->beginTransition(); });
    initial_ = add("toggleInitial", "state-initial", tr("Initial"), Qt::Key_I,
                   [this] { toggle(&Automaton::initial, tr("Set initial state")); });
    accepting_ = add("toggleAccepting", "state-accepting", tr("Accepting"), Qt::Key_A,
                     [this] { toggle(&Automaton::accepting, tr("Set accepting state")); });
    remove_ = add("removeFromAutomaton", "delete", tr("Delete"), QKeySequence::Delete, [this] { removeSelected(); });
    initial_->setCheckable(true);
    accepting_->setCheckable(true);
    addStretch(bar);
    add("tidyAutomaton", "layout", tr("Tidy"), {}, [this] { canvas_->tidy(); });
    add("loadAutomaton", "import", tr("Load from DOT…"), {}, [this] {
        const QString path =
            askOpenPath(this, tr("Load Specification"), tr("DOT automata (*.dot *.gv);;All files (*)"));
        if (!path.isEmpty())
            load(path);
    });
    add("enlargeAutomaton", "zoom-fit", tr("Larger Window"), {}, [this] { emit enlargeRequested(); });
}

void AutomatonEditor::display(const Automaton& automaton, const QString& placeholder) {
    constexpr std::size_t mostStates = 100;
    constexpr std::size_t mostTransitions = 500;
    const bool isTooLarge = automaton.states.size() > mostStates || automaton.transitions.size() > mostTransitions;
    canvas_->setAutomaton(isTooLarge ? Automaton() : automaton);
    canvas_->setPlaceholder(
        isTooLarge ? tr("%1 states and %2 transitions are too many to draw. Edit the DOT file, and load it again.")
                         .arg(countText(automaton.states.size()), countText(automaton.transitions.size()))
                   : placeholder);
    canvas_->setEnabled(!isTooLarge);
    add_->setEnabled(!isTooLarge);
    followSelection();
}

void AutomatonEditor::startAfresh() {
    loading_.cancel();
    canvas_->clear();
}

void AutomatonEditor::load(const QString& path) {
    loading_.start([path](const JobContext& context) { return importSpecification(toPath(path), context.budget()); },
                   [this](const Imported<Automaton>& imported) {
                       subject_.document().commitPendingEdits();
                       canvas_->clear();
                       edit(tr("Load specification"), [&](Automaton& automaton) { automaton = imported.content; });
                       if (!imported.notes.empty())
                           subject_.workspace().views.tell(toQt(joined(imported.notes, " ")));
                   });
}

void AutomatonEditor::edit(const QString& text, const std::function<void(Automaton&)>& change) {
    Automaton automaton = canvas_->drawing().asDrawn();
    change(automaton);
    const goals::Catalogue catalogue = catalogueOf(subject_.document());
    subject_.modify<Controller>(text,
                                [&](Controller& controller) { setSpecification(controller, automaton, catalogue); });
    // Its labels may have been written out for a larger plant.
    const auto* controller = subject_.first<Controller>();
    canvas_->setAutomaton(controller ? std::get<Automaton>(controller->spec) : automaton);
}

void AutomatonEditor::savePlaces() {
    // A pattern has nowhere to keep them, and a move is no reason to replace it.
    const auto* controller = subject_.first<Controller>();
    if (controller && std::holds_alternative<Automaton>(controller->spec))
        edit(tr("Move states"), [](Automaton&) {});
}

void AutomatonEditor::followSelection() {
    const Automaton& automaton = canvas_->drawing().automaton();
    const auto* name = std::get_if<std::string>(&canvas_->selected());
    const bool hasSelection = canvas_->selected() != AutomatonCanvas::Item();
    for (QAction* action : {connect_, initial_, accepting_})
        action->setEnabled(name != nullptr);
    initial_->setChecked(name && std::ranges::count(automaton.initial, *name) > 0);
    accepting_->setChecked(name && std::ranges::count(automaton.accepting, *name) > 0);
    remove_->setEnabled(hasSelection);
    caption_->setWordWrap(!hasSelection);
    caption_->setText(name           ? tr("Name")
                      : hasSelection ? tr("Label")
                                     : tr("Double-click to add a state; drag its rim to connect."));
    text_->setVisible(hasSelection);
    text_->setVocabulary(name ? nullptr : subject_.goalVocabulary());
    text_->setHint(name ? QString() : tr("19, off, [x > 3] or ."));
    text_->refresh();
}

std::string AutomatonEditor::selectedText() const {
    if (const auto* transition = std::get_if<std::size_t>(&canvas_->selected()))
        return canvas_->drawing().automaton().transitions.at(*transition).atom;
    const auto* name = std::get_if<std::string>(&canvas_->selected());
    return name ? *name : std::string();
}

void AutomatonEditor::setSelectedText(const std::string& text) {
    const AutomatonCanvas::Item item = canvas_->selected();
    if (const auto* transition = std::get_if<std::size_t>(&item)) {
        edit({}, [&](Automaton& automaton) { automaton.transitions[*transition].atom = text; });
    } else if (const auto* from = std::get_if<std::string>(&item)) {
        const std::string to(trimmed(text));
        edit({}, [&](Automaton& automaton) { renameState(automaton, *from, to); });
        canvas_->select(to);
    }
}

void AutomatonEditor::createState(QPointF centre) {
    std::string name;
    edit(tr("Add state"), [&](Automaton& automaton) { name = addState(automaton, toPosition(centre)); });
    canvas_->select(name);
    canvas_->setFocus();
}

void AutomatonEditor::createTransition(const std::string& from, const std::optional<std::string>& to, QPointF centre) {
    edit(tr("Add transition"), [&](Automaton& automaton) {
        automaton.transitions.push_back({from, ".", to ? *to : addState(automaton, toPosition(centre))});
    });
    canvas_->select(canvas_->drawing().automaton().transitions.size() - 1);
    text_->reveal();
}

void AutomatonEditor::toggle(std::vector<std::string> Automaton::*list, const QString& text) {
    edit(text, [&](Automaton& automaton) { toggleMember(automaton.*list, selectedText()); });
}

void AutomatonEditor::removeSelected() {
    const AutomatonCanvas::Item item = canvas_->selected();
    canvas_->select({});
    edit(tr("Delete from automaton"), [&](Automaton& automaton) {
        if (const auto* name = std::get_if<std::string>(&item))
            removeState(automaton, *name);
        else if (const auto* transition = std::get_if<std::size_t>(&item))
            automaton.transitions.erase(automaton.transitions.begin() + static_cast<std::ptrdiff_t>(*transition));
    });
}

} // namespace nos::ui
