#include "widgets/inspector/inspector.h"

#include "widgets/common/layouts.h"
#include "widgets/document/workspace.h"
#include "widgets/fields/segments.h"
#include "widgets/inspector/group.h"
#include "widgets/inspector/groups/groups.h"

#include <QAbstractButton>
#include <QApplication>
#include <QBoxLayout>
#include <QPointer>
#include <QScrollArea>
#include <QScrollBar>

#include <algorithm>
#include <map>

namespace nos::ui {

namespace {

/// The sections that have a page of their own. Constants are on that of the network.
constexpr std::array pageSections{Section::System, Section::Controller, Section::Connection, Section::Type,
                                  Section::Lookup};

/// Makes Tab go through the widgets as they are laid out, and not as they were made.
void orderTabs(QLayout* layout, QWidget*& previous) {
    for (int at = 0; layout && at < layout->count(); ++at) {
        QWidget* widget = layout->itemAt(at)->widget();
        if (widget && widget->focusPolicy() & Qt::TabFocus) {
            if (previous)
                QWidget::setTabOrder(previous, widget);
            previous = widget;
        } else {
            orderTabs(widget ? widget->layout() : layout->itemAt(at)->layout(), previous);
        }
    }
}

} // namespace

Inspector::Inspector(Workspace& workspace, QWidget* parent)
    : QWidget(parent), workspace_(workspace), subject_(new Subject(workspace, this)),
      kinds_(new Segments(tr("Kind of selection"))), scroll_(new QScrollArea) {
    setObjectName(QStringLiteral("inspector"));
    setAccessibleName(tr("Inspector"));
    setMinimumWidth(260);
    kinds_->add(QStringLiteral("showSystems"), tr("Systems"));
    kinds_->add(QStringLiteral("showControllers"), tr("Controllers"));
    kinds_->add(QStringLiteral("showConnections"), tr("Connections"));
    kinds_->add(QStringLiteral("showTypes"), tr("Types"));
    kinds_->add(QStringLiteral("showLookups"), tr("Lookups"));
    scroll_->setFrameShape(QFrame::NoFrame);
    scroll_->setFocusPolicy(Qt::NoFocus);
    scroll_->setWidgetResizable(true);
    scroll_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    scroll_->setWidget(new QWidget);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(scroll_);
    addGroups();

    connect(kinds_, &Segments::chosen, this, [this](int index) { showSection(pageSections.at(index)); });
    connect(&workspace.selection, &Selection::changed, this, &Inspector::followSelection);
    connect(&workspace.selection, &Selection::revealed, this, &Inspector::reveal);
    connect(&workspace.validation, &Validation::finished, this, &Inspector::showProblems);
    connect(&workspace.validation, &Validation::warned, this, &Inspector::showProblems);
    connect(&workspace.document, &Document::changed, this, &Inspector::noteChange);
    connect(&workspace.document, &Document::wasReset, this, [this] { showSection(Section::Model); });
    connect(&workspace.document, &Document::settled, this, [this] {
        if (isStale_)
            refresh();
    });
    connect(qApp, &QApplication::focusChanged, this, [this](QWidget*, QWidget* focused) {
        if (qobject_cast<TextField*>(focused) && scroll_->isAncestorOf(focused) && !focused->underMouse())
            scrollTo(focused);
    });
    showSection(Section::Model);
    followSelection();
}

Inspector::~Inspector() {
    // A field that loses the focus on the way out must not write through what is gone by then.
    for (TextField* field : findChildren<TextField*>())
        field->discard();
    qApp->disconnect(this);
}

void Inspector::addGroups() {
    for (const std::vector<Group*>& some : {{makeIdentityGroup(*subject_), makeTypeUseGroup(*subject_)},
                                            makeNetworkGroups(*subject_),
                                            makeLookupGroups(*subject_),
                                            makeTypeGroups(*subject_),
                                            makeWiringGroups(*subject_),
                                            makeControllerGroups(*subject_)})
        groups_.insert(groups_.end(), some.begin(), some.end());
    QVBoxLayout* column = makeFlushColumn(scroll_->widget());
    auto* kindsLine = new QHBoxLayout;
    kindsLine->setContentsMargins(10, 6, 10, 0);
    kindsLine->addWidget(kinds_);
    column->addLayout(kindsLine);
    for (Group* group : groups_) {
        column->addWidget(group);
        connect(group, &Group::grew, this, [column] {
            QWidget* previous = nullptr;
            orderTabs(column, previous);
        });
    }
    column->addStretch(1);
    emit groups_.front()->grew();
}

void Inspector::followSelection() {
    const Selection& selection = workspace_.selection;
    int kinds = 0;
    for (int at = 0; at < std::ssize(pageSections); ++at) {
        const bool isSelected = !selection.of(pageSections[at]).empty();
        kinds_->button(at)->setVisible(isSelected);
        kinds += isSelected ? 1 : 0;
    }
    kinds_->setVisible(kinds > 1);
    const Section section = selection.isEmpty() ? Section::Model : selection.current()->section;
    showSection(section == Section::Constant ? Section::Model : section);
}

void Inspector::showSection(Section section) {
    const auto selected = [&] { return section == Section::Model ? Indices() : workspace_.selection.of(section); };
    if (!subject_->is(section) || subject_->indices() != selected())
        finishTyping();
    if (!subject_->is(section)) {
        // A field that is hidden would pass the focus on to some other, and the page would scroll there.
        if (scroll_->isAncestorOf(QApplication::focusWidget()))
            scroll_->setFocus();
        scroll_->verticalScrollBar()->setValue(0);
    }
    subject_->set(section, selected());
    kinds_->setCurrent(static_cast<int>(std::ranges::find(pageSections, section) - pageSections.begin()));
    refresh();
    showProblems();
}

void Inspector::finishTyping() {
    const QList<TextField*> fields = findChildren<TextField*>();
    if (subject_->isGone()) {
        std::ranges::for_each(fields, &TextField::discard);
        return;
    }
    // All commit first: that refreshes the fields, which would take a draft up again.
    std::ranges::for_each(fields, &TextField::commit);
    std::ranges::for_each(fields, &TextField::setAside);
}

void Inspector::noteChange(const Change& change) {
    // The only positions on show are those of an automaton's states.
    const auto* controller = change.section == Section::Controller ? subject_->first<Controller>() : nullptr;
    isStale_ |= !change.isMoveOnly || (controller && std::holds_alternative<Automaton>(controller->spec));
}

void Inspector::refresh() {
    // The selection is about to say what to show instead.
    if (subject_->isGone())
        return;
    isStale_ = false;
    subject_->resolve();
    for (Group* group : groups_) {
        if (group->applies())
            group->refresh();
        group->setVisible(group->applies());
    }
}

Group* Inspector::ownerOf(const Place& place) const {
    const auto owner =
        std::ranges::find_if(groups_, [&](const Group* group) { return !group->isHidden() && group->owns(place); });
    return owner == groups_.end() ? groups_.front() : *owner;
}

void Inspector::showProblems() {
    constexpr std::size_t mostForGroup = 200;
    const auto byGroup = [this](const std::vector<Problem>& all) {
        std::map<Group*, std::vector<Problem>> sorted;
        for (const Problem& problem : all) {
            if (!subject_->covers(problem.place))
                continue;
            if (std::vector<Problem>& owned = sorted[ownerOf(problem.place)]; owned.size() < mostForGroup)
                owned.push_back(problem);
        }
        return sorted;
    };
    auto problems = byGroup(workspace_.validation.problems());
    auto warnings = byGroup(workspace_.validation.warnings());
    for (Group* group : groups_) {
        if (group->isHidden())
            continue;
        group->showProblems(problems[group]);
        group->showWarnings(warnings[group]);
    }
}

void Inspector::reveal(const Place& place) {
    const bool namesField = !place.field.empty() || place.section == Section::Constant;
    if (!namesField || !subject_->covers(place))
        return;
    workspace_.views.show(View::Inspector);
    QWidget* shown = ownerOf(place)->reveal(place);
    showProblems();
    scrollTo(shown);
}

void Inspector::scrollTo(QWidget* widget) {
    // What has just been shown has no place until the layouts have run.
    QTimer::singleShot(30, widget, [scroll = QPointer(scroll_), widget] {
        if (scroll && scroll->isAncestorOf(widget))
            scroll->ensureWidgetVisible(widget, 0, 60);
    });
}

} // namespace nos::ui
