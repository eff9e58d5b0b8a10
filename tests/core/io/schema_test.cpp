#include "core/io/model_file.h"
#include "core/io/model_shapes.h"
#include "tests/support/paths.h"
#include "tests/support/refusals.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/suites.h"

#include <nlohmann/json.hpp>
#include <valijson/adapters/nlohmann_json_adapter.hpp>
#include <valijson/schema_parser.hpp>
#include <valijson/validator.hpp>

#include <set>

using namespace nos;
using namespace nos::test;
using nlohmann::json;

class SchemaTest : public QObject {
    Q_OBJECT

    const json source_ = json::parse(contentOf(sourcePath("resources/schema/nos.schema.json")));
    valijson::Schema schema_;

    bool schemaAccepts(const json& model) const {
        return valijson::Validator().validate(schema_, valijson::adapters::NlohmannJsonAdapter(model), nullptr);
    }

    static std::vector<json::json_pointer> partsOf(const json& model) {
        std::vector<json::json_pointer> parts(1);
        for (std::size_t i = 0; i < parts.size(); ++i) {
            const json& part = model.at(parts[i]);
            if (!part.is_structured())
                continue;
            for (const auto& child : part.items())
                parts.push_back(parts[i] / child.key());
        }
        return parts;
    }

private slots:
    void initTestCase() {
        valijson::SchemaParser().populateSchema(valijson::adapters::NlohmannJsonAdapter(source_), schema_);
    }

    void itListsTheKeysOfTheReader() {
        const std::map<std::string, JsonShape> all{{"", shapes::model},
                                                   {"lookup", shapes::lookup},
                                                   {"type", shapes::type},
                                                   {"variable", shapes::variable},
                                                   {"range", shapes::range},
                                                   {"output", shapes::output},
                                                   {"row", shapes::row},
                                                   {"metric", shapes::metric},
                                                   {"system", shapes::system},
                                                   {"connection", shapes::connection},
                                                   {"controller", shapes::controller},
                                                   {"automaton", shapes::automaton}};
        using Keys = std::set<std::string>;
        for (const auto& [name, shape] : all) {
            const json& object = name.empty() ? source_ : source_.at("definitions").at(name);
            Keys listed;
            for (const auto& property : object.at("properties").items())
                listed.insert(property.key());
            const auto required = shape.keys.first(shape.required);
            QCOMPARE(listed, Keys(shape.keys.begin(), shape.keys.end()));
            QCOMPARE(object.value("required", Keys()), Keys(required.begin(), required.end()));
        }
    }

    void itAcceptsJustWhatTheReaderDoes_data() {
        QTest::addColumn<QString>("file");
        QTest::newRow("listed") << "formats/nos-1.nos";
        QTest::newRow("real") << "formats/nos-1-real.nos";
    }
    void itAcceptsJustWhatTheReaderDoes() {
        QFETCH(const QString, file);
        json sample = json::parse(contentOf(dataPath(file.toStdString())));
        sample["controllers"].push_back(
            json::parse(R"({"name": "c", "drives": [], "spec": {"states": ["a"], "layout": {"a": [1, 2]}}})"));
        QVERIFY(schemaAccepts(sample));
        const json strangers =
            json::parse(R"([null, true, false, 1, "repeat", "discrete", "none", [], ["a", "b"], {}, {"x": 1}])");
        for (const json::json_pointer& part : partsOf(sample)) {
            std::vector<json> changes;
            for (const json& stranger : strangers)
                changes.emplace_back(sample)[part] = stranger;
            if (!part.empty())
                changes.push_back(sample.patch({{{"op", "remove"}, {"path", part.to_string()}}}));
            for (const json& changed : changes) {
                const std::string refusal = refusalOf([&] { readModel(changed.dump()); });
                QVERIFY2(schemaAccepts(changed) == refusal.empty(), (part.to_string() + " " + refusal).c_str());
            }
        }
    }
};

NOS_TEST(SchemaTest)
#include "schema_test.moc"
