#pragma once

#include <QFrame>

#include <functional>
#include <vector>

class QAbstractItemDelegate;
class QLineEdit;
class QListWidget;

namespace nos::ui {

struct Choice {
    QString text;
    QString detail;
    QString iconName;
    std::function<void()> pick; ///< empty for one that cannot be picked; the detail says why
};

/// Gathers the choices that fit what the user has typed, and no more than are worth listing.
class Choices {
public:
    explicit Choices(QString filter) : filter_(std::move(filter)) {}

    const QString& filter() const { return filter_; }
    bool fits(const QString& text) const { return text.contains(filter_, Qt::CaseInsensitive); }
    bool isFull() const { return list_.size() >= most; }
    /// Adds the choice if it fits and there is room.
    void offer(Choice choice);
    /// Adds the choice whatever has been typed.
    void add(Choice choice) { list_.push_back(std::move(choice)); }
    const std::vector<Choice>& list() const { return list_; }

private:
    static constexpr std::size_t most = 100;
    QString filter_;
    std::vector<Choice> list_;
};

using ChoiceSource = std::function<void(Choices&)>;

/// A list with a search box that pops up under `anchor`, a rectangle of `parent`. It deletes itself on closing.
class Picker : public QFrame {
    Q_OBJECT

public:
    Picker(QWidget* parent, const QRect& anchor, const QString& prompt, ChoiceSource source);

    /// Starts at the choice with this text, if it is listed, and not at the first.
    void startAt(const QString& text);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void fill();
    void place(const QRect& anchor);
    void pick(int row);

    ChoiceSource source_;
    Choices choices_{{}};
    QLineEdit* search_;
    QListWidget* list_;
};

inline constexpr int detailRole = Qt::UserRole;
/// Shows an item's `detailRole` as secondary text at its right.
QAbstractItemDelegate* makeDetailDelegate(QObject* parent);

} // namespace nos::ui
