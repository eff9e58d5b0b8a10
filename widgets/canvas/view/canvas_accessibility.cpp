#include "widgets/canvas/view/canvas_accessibility.h"

#include "core/base/sorted.h"
#include "widgets/canvas/live_diagram.h"
#include "widgets/canvas/view/canvas.h"
#include "widgets/canvas/view/tool_tips.h"
#include "widgets/common/text.h"
#include "widgets/document/workspace.h"

#include <QAccessibleWidget>
#include <QPointer>

#include <algorithm>

namespace nos::ui::canvas {

namespace {

constexpr std::size_t mostListedNodes = 300;
constexpr std::size_t mostSpokenLinks = 12;

/// Goes by its name, since ids do not outlast an edit.
class AccessibleNode : public QAccessibleInterface, public QAccessibleActionInterface {
public:
    AccessibleNode(Canvas& canvas, std::string name) : canvas_(&canvas), name_(std::move(name)) {}

    NodeId id() const {
        const NodeId id = canvas_ && canvas_->live().isReady() ? canvas_->diagram().find(name_) : noId;
        return id != noId && canvas_->diagram().node(id).isDrawn() ? id : noId;
    }

    bool isValid() const override { return id() != noId; }
    QObject* object() const override { return nullptr; }
    QAccessibleInterface* parent() const override { return QAccessible::queryAccessibleInterface(canvas_); }
    QAccessibleInterface* child(int) const override { return nullptr; }
    QAccessibleInterface* childAt(int, int) const override { return nullptr; }
    int childCount() const override { return 0; }
    int indexOfChild(const QAccessibleInterface*) const override { return -1; }
    void setText(QAccessible::Text, const QString&) override {}
    QAccessible::Role role() const override { return QAccessible::ListItem; }

    QString text(QAccessible::Text kind) const override {
        if (!isValid())
            return {};
        return kind == QAccessible::Name ? toQt(name_) : kind == QAccessible::Description ? description() : QString();
    }

    QRect rect() const override {
        return isInSight() ? canvas_->viewportTransform()
                                 .mapRect(node().box())
                                 .toRect()
                                 .translated(canvas_->viewport()->mapToGlobal(QPoint()))
                           : QRect();
    }

    QAccessible::State state() const override {
        QAccessible::State state;
        state.offscreen = !isInSight();
        state.focusable = state.selectable = isValid();
        state.focused = isValid() && canvas_->hasFocus() && canvas_->live().currentNode() == id();
        state.selected = isValid() && canvas_->marks().isSelected(node());
        return state;
    }

    void* interface_cast(QAccessible::InterfaceType type) override {
        return type == QAccessible::ActionInterface ? static_cast<QAccessibleActionInterface*>(this) : nullptr;
    }

    QStringList actionNames() const override { return {setFocusAction()}; }
    QStringList keyBindingsForAction(const QString&) const override { return {}; }

    void doAction(const QString& action) override {
        if (action != setFocusAction() || !isValid())
            return;
        canvas_->bringIntoSight(id());
        const EntryRef entry = canvas_->live().entryOf(id());
        canvas_->live().workspace().selection.select(entry.section, entry.index);
        canvas_->setFocus();
    }

private:
    const Node& node() const { return canvas_->diagram().node(id()); }
    bool isInSight() const { return isValid() && canvas_->visibleArea().intersects(node().box()); }

    QString description() const {
        const std::vector<LinkId>& links = node().links;
        QStringList lines{describeHit(canvas_->live(), canvas_->marks(), {id()})};
        for (const LinkId link : std::span(links).first(std::min(links.size(), mostSpokenLinks)))
            lines << describeHit(canvas_->live(), canvas_->marks(), {.link = link});
        if (links.size() > mostSpokenLinks)
            lines << Canvas::tr("%1 lines in all").arg(countText(links.size()));
        return lines.join(u'\n');
    }

    QPointer<Canvas> canvas_;
    std::string name_;
};

/// Its child widgets come first, then the nodes.
class AccessibleCanvas : public QAccessibleWidget {
public:
    explicit AccessibleCanvas(Canvas* canvas) : QAccessibleWidget(canvas, QAccessible::List) {}
    ~AccessibleCanvas() override { forgetNodes(); }
    AccessibleCanvas(const AccessibleCanvas&) = delete;
    AccessibleCanvas& operator=(const AccessibleCanvas&) = delete;

    /// Each node that has been asked for stays registered, so a long walk would fill the memory.
    void forgetNodesIfMany() {
        if (nodes_.size() > 20 * mostListedNodes)
            forgetNodes();
    }

    int childCount() const override { return QAccessibleWidget::childCount() + static_cast<int>(listed().size()); }

    QAccessibleInterface* child(int index) const override {
        const int widgets = QAccessibleWidget::childCount();
        if (index < widgets)
            return QAccessibleWidget::child(index);
        const std::vector<NodeId> ids = listed();
        const auto place = static_cast<std::size_t>(index - widgets);
        return place < ids.size() ? at(ids[place]) : nullptr;
    }

    int indexOfChild(const QAccessibleInterface* child) const override {
        const auto* node = dynamic_cast<const AccessibleNode*>(child);
        if (!node)
            return QAccessibleWidget::indexOfChild(child);
        const std::vector<NodeId> ids = listed();
        const auto found = node->parent() == this ? std::ranges::find(ids, node->id()) : ids.end();
        return found == ids.end() ? -1 : QAccessibleWidget::childCount() + static_cast<int>(found - ids.begin());
    }

    QAccessibleInterface* childAt(int x, int y) const override {
        const NodeId id = canvas().hitAt(canvas().viewport()->mapFromGlobal(QPoint(x, y))).node;
        return id == noId ? QAccessibleWidget::childAt(x, y) : at(id);
    }

    QAccessibleInterface* focusChild() const override {
        return canvas().hasFocus() && current() != noId ? at(current()) : QAccessibleWidget::focusChild();
    }

private:
    Canvas& canvas() const { return *static_cast<Canvas*>(widget()); }

    NodeId current() const {
        const NodeId id = canvas().live().isReady() ? canvas().live().currentNode() : noId;
        return id != noId && canvas().diagram().node(id).isDrawn() ? id : noId;
    }

    std::vector<NodeId> listed() const {
        if (!canvas().live().isReady())
            return {};
        std::vector<NodeId> ids = canvas().diagram().nodeIndex().within(canvas().visibleArea(), mostListedNodes);
        if (current() != noId)
            ids.push_back(current());
        sortUnique(ids);
        return ids;
    }

    QAccessibleInterface* at(NodeId id) const {
        const std::string& name = canvas().diagram().node(id).name;
        QAccessible::Id& registered = nodes_[name];
        if (registered == 0)
            registered = QAccessible::registerAccessibleInterface(new AccessibleNode(canvas(), name));
        return QAccessible::accessibleInterface(registered);
    }

    void forgetNodes() {
        for (const auto& node : std::exchange(nodes_, {}))
            QAccessible::deleteAccessibleInterface(node.second);
    }

    mutable std::unordered_map<std::string, QAccessible::Id> nodes_;
};

QAccessibleInterface* makeAccessibleCanvas(const QString&, QObject* object) {
    auto* canvas = qobject_cast<Canvas*>(object);
    return canvas ? new AccessibleCanvas(canvas) : nullptr;
}

} // namespace

void makeCanvasesAccessible() {
    QAccessible::installFactory(makeAccessibleCanvas);
}

void announceCurrentNode(Canvas& canvas) {
    if (!QAccessible::isActive() || !canvas.hasFocus())
        return;
    auto* list = dynamic_cast<AccessibleCanvas*>(QAccessible::queryAccessibleInterface(&canvas));
    if (!list)
        return;
    list->forgetNodesIfMany();
    QAccessibleInterface* node = list->focusChild();
    QAccessibleEvent event(node ? node : list, QAccessible::Focus);
    QAccessible::updateAccessibility(&event);
}

} // namespace nos::ui::canvas
