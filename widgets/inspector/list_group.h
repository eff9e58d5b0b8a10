#pragma once

#include "widgets/inspector/group.h"

namespace nos::ui {

/// A group with a row of widgets for each item of a list. A long list shows its first rows, and more on request.
class ListGroup : public Group {
    Q_OBJECT

public:
    /// What the user can do with a row.
    enum class Handling : std::uint8_t { Nothing, Remove, RemoveAndMove };

    ListGroup(Subject& subject, const char* name, const QString& title, Handling handling,
              const QString& whenEmpty = {});

    QWidget* reveal(const Place& place) override;

protected:
    virtual std::size_t itemCount() const = 0;
    /// What a draft in the item's row stays with, when rows move.
    virtual std::string itemName(std::size_t /*item*/) const { return {}; }
    /// The last field takes the spare room, or else the last cell.
    virtual std::vector<QWidget*> makeCells(std::size_t item) = 0;
    virtual void loadRow(std::size_t /*item*/, const std::vector<QWidget*>& /*cells*/) {}
    /// More of a row, on lines of its own: below its cells, or above if it leadsWithDetails().
    virtual QWidget* makeDetails(std::size_t /*item*/) { return nullptr; }
    virtual void loadDetails(std::size_t /*item*/, QWidget& /*details*/) {}
    virtual bool leadsWithDetails() const { return false; }
    virtual void removeItem(std::size_t /*item*/) {}
    virtual void swapItems(std::size_t /*a*/, std::size_t /*b*/) {}
    virtual std::optional<std::size_t> itemAt(const Place& place) const { return place.item; }

    void load() override;
    /// The row's last field if the place is in a formula, else its first.
    TextField* fieldAt(const Place& place) override;
    /// A header button that calls `add`, and then puts the cursor into the last row.
    void addAddButton(const char* name, const QString& text, std::function<void()> add);
    /// A field of itemName(), named `kind` + "Name" + item. Like makeRowField(), it writes only while its item
    /// exists.
    TextField* makeNameField(const QString& kind, std::size_t item, const QString& accessibleName,
                             std::function<void(const std::string&)> write);
    TextField* makeRowField(const QString& name, std::size_t item, const QString& accessibleName, Syntax syntax,
                            Binding binding, const QString& hint);

private:
    struct Row {
        QWidget* widget;
        std::vector<QWidget*> cells;
        std::vector<TextField*> fields; ///< among the cells
        QWidget* details = nullptr;
    };

    void addRow();
    void fitNames();
    QWidget* makeHandle(std::size_t item, QWidget* row);
    void rearrange(const std::function<void()>& change);
    void showUpTo(std::size_t item);

    Handling handling_;
    QBoxLayout* rowsLayout_;
    QLabel* whenEmpty_;
    QAbstractButton* more_;
    std::vector<Row> rows_;
    std::size_t shownCount_;
};

} // namespace nos::ui
