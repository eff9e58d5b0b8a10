#include "core/base/text.h"
#include "core/language/tokens.h"
#include "widgets/common/text.h"
#include "widgets/document/workspace.h"
#include "widgets/edits/lookup_edits.h"
#include "widgets/edits/lookup_loader.h"
#include "widgets/edits/renaming.h"
#include "widgets/fields/note.h"
#include "widgets/fields/value_text.h"
#include "widgets/inspector/groups/groups.h"
#include "widgets/inspector/list_group.h"

#include <QAbstractButton>
#include <QBoxLayout>
#include <QCoreApplication>
#include <QLabel>

namespace nos::ui {

namespace {

QString signatureOf(const Lookup& lookup) {
    return toQt(lookup.name + "(" + joined(lookup.columns, ", ") + ")");
}

class LookupsGroup : public ListGroup {
    Q_DECLARE_TR_FUNCTIONS(LookupsGroup)

public:
    explicit LookupsGroup(Subject& subject)
        : ListGroup(subject, "lookups", tr("Lookups"), Handling::Remove,
                    tr("Tables of values that formulas call like functions.")) {
        auto* loader = new LookupLoader(subject.workspace(), this);
        addHeaderButton("loadLookup", "import", tr("Load a lookup from CSV…"), [loader] { loader->ask(); });
        addHeaderButton("addLookup", "add", tr("Add lookup"), [this] { add(); });
    }

    bool applies() const override { return subject().is(Section::Model); }

protected:
    std::size_t itemCount() const override { return subject().model().lookups.size(); }

    std::vector<QWidget*> makeCells(std::size_t item) override {
        QAbstractButton* link = makeLink("openLookup", {}, [this, item] { open(item, {}); });
        QLabel* size = mutedLabel();
        size->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
        link->setMinimumHeight(24);
        size->setMinimumHeight(24);
        return {link, size};
    }

    void loadRow(std::size_t item, const std::vector<QWidget*>& cells) override {
        const Lookup& lookup = subject().model().lookups[item];
        static_cast<QAbstractButton*>(cells[0])->setText(plainMenuText(signatureOf(lookup)));
        static_cast<QLabel*>(cells[1])->setText(
            lookup.rows.size() == 1 ? tr("1 row") : tr("%1 rows").arg(countText(lookup.rows.size())));
    }

    void removeItem(std::size_t item) override { document().remove<Lookup>({item}, tr("Remove lookup")); }

private:
    void open(std::size_t index, const std::string& field) {
        subject().workspace().views.show(View::Table);
        subject().workspace().selection.reveal({Section::Lookup, index, field});
    }

    void add() {
        const Lookup lookup{freeGlobalName(document(), Section::Lookup, "f"), {"key"}, {{0.0, 0.0}}};
        open(document().append<Lookup>({lookup}, tr("Add lookup")).front(), "name");
    }
};

class LookupColumnsGroup : public ListGroup {
    Q_DECLARE_TR_FUNCTIONS(LookupColumnsGroup)

public:
    explicit LookupColumnsGroup(Subject& subject)
        : ListGroup(subject, "columns", tr("Key columns"), Handling::RemoveAndMove) {
        addAddButton("addColumn", tr("Add key column"), [this] { addColumn(); });
        addRemark(tr("Type the keys of each column, such as -4..4, and the rows are made for you."));
        usage_ = wrapping(mutedLabel());
        addLine(
            {usage_, makeLink("editLookupValues", tr("Fill in the values"),
                              [this] {
                                  this->subject().workspace().selection.reveal({Section::Lookup, index(), "rows", 0});
                              })},
            0);
    }

    bool applies() const override { return subject().isOne(Section::Lookup); }
    bool owns(const Place& place) const override { return place.field == "columns" || place.field == "rows"; }

protected:
    std::size_t itemCount() const override { return lookup().columns.size(); }
    std::string itemName(std::size_t item) const override { return lookup().columns[item]; }
    std::optional<std::size_t> itemAt(const Place& place) const override {
        return place.field == "columns" ? place.item : std::nullopt;
    }

    void load() override {
        ListGroup::load();
        usage_->setText(tr("Used as %1").arg(signatureOf(lookup())));
    }

    std::vector<QWidget*> makeCells(std::size_t item) override {
        const auto readKeys = [this, item] {
            return isLarge() ? std::string() : compactText(distinctValues(lookup(), item));
        };
        const auto writeKeys = [this, item](const std::string& text) {
            const std::vector<Value> keys = parseValues(text, Spelling::Field);
            if (keys.empty())
                throw TextError(toStd(tr("Type the keys, such as 0..2 or off, on.")), {});
            subject().modify<Lookup>({}, [&](Lookup& edited) { setLookupKeys(edited, item, keys); });
        };
        return {makeNameField(
                    QStringLiteral("column"), item, tr("Name of column %1"),
                    [this, item](const std::string& name) { renameLookupColumn(document(), index(), item, name); }),
                makeRowField(QStringLiteral("columnKeys"), item, tr("Keys of column %1"), Syntax::Values,
                             {tr("Set keys"), readKeys, writeKeys}, tr("keys"))};
    }

    void loadRow(std::size_t, const std::vector<QWidget*>& cells) override { cells[1]->setEnabled(!isLarge()); }
    void removeItem(std::size_t item) override {
        subject().modify<Lookup>(tr("Remove column"), [&](Lookup& edited) { removeLookupColumn(edited, item); });
    }
    void swapItems(std::size_t a, std::size_t b) override {
        subject().modify<Lookup>(tr("Move column"), [&](Lookup& edited) { swapLookupColumns(edited, a, b); });
    }

private:
    const Lookup& lookup() const { return *subject().first<Lookup>(); }
    std::size_t index() const { return subject().indices()[0]; }
    /// Too large to gather its keys at every refresh.
    bool isLarge() const { return lookup().rows.size() > 20'000; }

    void addColumn() {
        subject().modify<Lookup>(tr("Add column"), [](Lookup& edited) { addLookupColumn(edited, "key"); });
    }

    QLabel* usage_;
};

} // namespace

std::vector<Group*> makeLookupGroups(Subject& subject) {
    return {new LookupsGroup(subject), new LookupColumnsGroup(subject)};
}

} // namespace nos::ui
