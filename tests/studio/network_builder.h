#pragma once

#include "tests/studio/studio_user.h"

namespace nos::test {

/// The gestures that build a network by mouse and keyboard. Each waits for the editor, and throws std::runtime_error if
/// what it needs is not on the screen.
class NetworkBuilder {
public:
    explicit NetworkBuilder(StudioUser& user) : user_(user) {}

    void startNetwork();
    /// With a type of its own, by a double click this far from the middle of the canvas.
    void addSystem(const QString& name, QPoint offset = {});
    void clickNode(const std::string& name);
    void dragLine(const Port& output, const Port& input);

    /// By its object name, or a button by its text.
    QWidget& find(const QString& name);
    void click(const QString& name, const QString& typed = {});
    void typeOver(const QString& field, const QString& typed);
    void typeAndCount(const QString& typed);

    /// Each click or command counts as one, with the typing that it leads to.
    int actionCount() const { return actionCount_; }

protected:
    StudioUser& user() const { return user_; }

private:
    QWidget& canvas() const;
    QPoint inSight(std::optional<QPoint> point, const std::string& name) const;

    StudioUser& user_;
    int actionCount_ = 0;
};

} // namespace nos::test
