// Generated from schemas/ by scripts/generate.js. Do not edit.
"use strict";
export const validate = validate20;
export default validate20;
const schema31 = {"$schema":"https://json-schema.org/draft/2020-12/schema","type":"object","required":["version"],"properties":{"$schema":{"type":"string"},"version":{"type":"integer","const":1},"name":{"type":"string"},"description":{"type":"string"},"include":{"anyOf":[{"type":"string","minLength":1},{"type":"array","items":{"type":"string","minLength":1}}]},"vars":{"type":"object","propertyNames":{"type":"string","pattern":"^[A-Za-z_][A-Za-z0-9_-]*$","patternErrorMessage":"Use letters, digits, \"_\" and \"-\", and begin with a letter or \"_\"."},"additionalProperties":{"type":"string"}},"defaults":{"type":"object","properties":{"appId":{"type":"string","minLength":1},"service":{"type":"string","minLength":1},"group":{"type":"string","minLength":1},"subDirectory":{"type":"string","minLength":1},"encryption":{"type":"object","properties":{"cipher":{"type":"string","enum":["chacha20-poly1305","aes-256-gcm"]},"derivation":{"type":"string","enum":["hkdf-sha256","pbkdf2-sha256"]},"iterations":{"type":"integer","minimum":1,"maximum":100000000},"salt":{"type":"string"},"info":{"type":"string"},"keyMaterial":{"anyOf":[{"type":"string","enum":["keychain"]},{"type":"object","properties":{"keychain":{"type":"object","properties":{"service":{"type":"string","minLength":1},"account":{"type":"string","minLength":1}},"additionalProperties":false},"env":{"type":"string","minLength":1},"file":{"type":"string","minLength":1},"command":{"type":"array","items":{"type":"string"},"minItems":1},"provider":{"type":"string","minLength":1}},"additionalProperties":false,"minProperties":1,"maxProperties":1}]}},"additionalProperties":false},"syncSize":{"type":"integer","minimum":1}},"additionalProperties":false},"volumes":{"type":"object","propertyNames":{"type":"string","pattern":"^(?!remove:)[^\\u0000-\\u001f\\u007f-\\u009f]+$","patternErrorMessage":"An id is one line of text, not empty, and does not begin with \"remove:\"."},"additionalProperties":{"type":"object","required":["path"],"properties":{"path":{"type":"string","minLength":1},"mounted":{"type":"boolean"}},"additionalProperties":false}},"directories":{"type":"object","propertyNames":{"type":"string","pattern":"^(?!remove:)[^\\u0000-\\u001f\\u007f-\\u009f]+$","patternErrorMessage":"An id is one line of text, not empty, and does not begin with \"remove:\"."},"additionalProperties":{"type":"object","properties":{"path":{"type":"string","minLength":1},"type":{"type":"string","enum":["applicationSupport","preferences","containers","groupContainers","caches","webKit","httpStorages","applicationScripts","logs","savedState","dotFolder","custom"]},"name":{"type":"string","minLength":1},"volume":{"type":"string","minLength":1},"as":{"type":"string","minLength":1},"state":{"type":"string","enum":["linked","local","moved"]},"create":{"type":"boolean"},"adopt":{"type":"boolean"},"onConflict":{"type":"string","enum":["fail","keepLocal","keepVolume"]},"verify":{"type":"string","enum":["content","device"]},"allowInUse":{"type":"boolean"},"allowLoss":{"anyOf":[{"type":"string","enum":["symlinks","hardLinks","modes","owners","xattrs","acls","specialFiles","flags"]},{"type":"array","items":{"type":"string","enum":["symlinks","hardLinks","modes","owners","xattrs","acls","specialFiles","flags"]}}]},"allowProtected":{"type":"boolean"},"description":{"type":"string"},"when":{"type":"string","minLength":1},"needs":{"anyOf":[{"type":"string","minLength":1},{"type":"array","items":{"type":"string","minLength":1}}]}},"additionalProperties":false}},"stores":{"type":"object","propertyNames":{"type":"string","pattern":"^(?!remove:)[^\\u0000-\\u001f\\u007f-\\u009f]+$","patternErrorMessage":"An id is one line of text, not empty, and does not begin with \"remove:\"."},"additionalProperties":{"type":"object","required":["type"],"properties":{"type":{"type":"string","enum":["plist","json","yaml","toml","ini","dotenv","userDefaults","appGroupUserDefaults","fileSystem","appGroupFileSystem","encryptedFileSystem","keychain","custom"]},"path":{"type":"string","minLength":1},"dialect":{"type":"string","enum":["plain","git","npmrc","aws","dotenv","shell"]},"suite":{"type":"string","minLength":1},"group":{"type":"string","minLength":1},"directory":{"type":"string","minLength":1},"subDirectory":{"type":"string","minLength":1},"service":{"type":"string","minLength":1},"provider":{"type":"string","minLength":1},"options":{"type":"object"},"cipher":{"type":"string","enum":["chacha20-poly1305","aes-256-gcm"]},"derivation":{"type":"string","enum":["hkdf-sha256","pbkdf2-sha256"]},"iterations":{"type":"integer","minimum":1,"maximum":100000000},"salt":{"type":"string"},"info":{"type":"string"},"keyMaterial":{"anyOf":[{"type":"string","enum":["keychain"]},{"type":"object","properties":{"keychain":{"type":"object","properties":{"service":{"type":"string","minLength":1},"account":{"type":"string","minLength":1}},"additionalProperties":false},"env":{"type":"string","minLength":1},"file":{"type":"string","minLength":1},"command":{"type":"array","items":{"type":"string"},"minItems":1},"provider":{"type":"string","minLength":1}},"additionalProperties":false,"minProperties":1,"maxProperties":1}]},"accessibility":{"type":"string","enum":["whenUnlocked","whenUnlockedThisDeviceOnly","afterFirstUnlock","afterFirstUnlockThisDeviceOnly","always","alwaysThisDeviceOnly","whenPasscodeSetThisDeviceOnly"]},"accessControl":{"type":"string","enum":["userPresence","biometryAny","biometryCurrentSet","devicePasscode","biometryAnyOrDevicePasscode","biometryCurrentSetOrDevicePasscode"]},"enforce":{"type":"boolean"}},"additionalProperties":false}},"keys":{"type":"object","propertyNames":{"type":"string","pattern":"^(?!remove:)[^\\u0000-\\u001f\\u007f-\\u009f]+$","patternErrorMessage":"An id is one line of text, not empty, and does not begin with \"remove:\"."},"additionalProperties":{"type":"object","required":["store"],"properties":{"store":{"type":"string","minLength":1},"key":{"anyOf":[{"type":"string"},{"type":"array","items":{"type":"string"},"minItems":1,"maxItems":256}]},"type":{"type":"string","enum":["string","integer","number","boolean","date","data","array","object"]},"schema":{"type":"object"},"serializer":{"type":"string","minLength":1},"security":{"anyOf":[{"type":"string","enum":["none","keychain","encrypted"]},{"type":"object","required":["type"],"properties":{"type":{"type":"string","enum":["none","keychain","encrypted"]},"cipher":{"type":"string","enum":["chacha20-poly1305","aes-256-gcm"]},"derivation":{"type":"string","enum":["hkdf-sha256","pbkdf2-sha256"]},"iterations":{"type":"integer","minimum":1,"maximum":100000000},"salt":{"type":"string"},"info":{"type":"string"},"keyMaterial":{"anyOf":[{"type":"string","enum":["keychain"]},{"type":"object","properties":{"keychain":{"type":"object","properties":{"service":{"type":"string","minLength":1},"account":{"type":"string","minLength":1}},"additionalProperties":false},"env":{"type":"string","minLength":1},"file":{"type":"string","minLength":1},"command":{"type":"array","items":{"type":"string"},"minItems":1},"provider":{"type":"string","minLength":1}},"additionalProperties":false,"minProperties":1,"maxProperties":1}]},"accessibility":{"type":"string","enum":["whenUnlocked","whenUnlockedThisDeviceOnly","afterFirstUnlock","afterFirstUnlockThisDeviceOnly","always","alwaysThisDeviceOnly","whenPasscodeSetThisDeviceOnly"]},"accessControl":{"type":"string","enum":["userPresence","biometryAny","biometryCurrentSet","devicePasscode","biometryAnyOrDevicePasscode","biometryCurrentSetOrDevicePasscode"]},"enforce":{"type":"boolean"}},"additionalProperties":false}]},"from":{"anyOf":[{"type":"object","required":["store"],"properties":{"store":{"type":"string","minLength":1},"key":{"anyOf":[{"type":"string"},{"type":"array","items":{"type":"string"},"minItems":1,"maxItems":256}]},"type":{"type":"string","enum":["string","integer","number","boolean","date","data","array","object"]},"schema":{"type":"object"},"serializer":{"type":"string","minLength":1},"security":{"anyOf":[{"type":"string","enum":["none","keychain","encrypted"]},{"type":"object","required":["type"],"properties":{"type":{"type":"string","enum":["none","keychain","encrypted"]},"cipher":{"type":"string","enum":["chacha20-poly1305","aes-256-gcm"]},"derivation":{"type":"string","enum":["hkdf-sha256","pbkdf2-sha256"]},"iterations":{"type":"integer","minimum":1,"maximum":100000000},"salt":{"type":"string"},"info":{"type":"string"},"keyMaterial":{"anyOf":[{"type":"string","enum":["keychain"]},{"type":"object","properties":{"keychain":{"type":"object","properties":{"service":{"type":"string","minLength":1},"account":{"type":"string","minLength":1}},"additionalProperties":false},"env":{"type":"string","minLength":1},"file":{"type":"string","minLength":1},"command":{"type":"array","items":{"type":"string"},"minItems":1},"provider":{"type":"string","minLength":1}},"additionalProperties":false,"minProperties":1,"maxProperties":1}]},"accessibility":{"type":"string","enum":["whenUnlocked","whenUnlockedThisDeviceOnly","afterFirstUnlock","afterFirstUnlockThisDeviceOnly","always","alwaysThisDeviceOnly","whenPasscodeSetThisDeviceOnly"]},"accessControl":{"type":"string","enum":["userPresence","biometryAny","biometryCurrentSet","devicePasscode","biometryAnyOrDevicePasscode","biometryCurrentSetOrDevicePasscode"]},"enforce":{"type":"boolean"}},"additionalProperties":false}]},"optional":{"type":"boolean"}},"additionalProperties":false},{"type":"array","items":{"type":"object","required":["store"],"properties":{"store":{"type":"string","minLength":1},"key":{"anyOf":[{"type":"string"},{"type":"array","items":{"type":"string"},"minItems":1,"maxItems":256}]},"type":{"type":"string","enum":["string","integer","number","boolean","date","data","array","object"]},"schema":{"type":"object"},"serializer":{"type":"string","minLength":1},"security":{"anyOf":[{"type":"string","enum":["none","keychain","encrypted"]},{"type":"object","required":["type"],"properties":{"type":{"type":"string","enum":["none","keychain","encrypted"]},"cipher":{"type":"string","enum":["chacha20-poly1305","aes-256-gcm"]},"derivation":{"type":"string","enum":["hkdf-sha256","pbkdf2-sha256"]},"iterations":{"type":"integer","minimum":1,"maximum":100000000},"salt":{"type":"string"},"info":{"type":"string"},"keyMaterial":{"anyOf":[{"type":"string","enum":["keychain"]},{"type":"object","properties":{"keychain":{"type":"object","properties":{"service":{"type":"string","minLength":1},"account":{"type":"string","minLength":1}},"additionalProperties":false},"env":{"type":"string","minLength":1},"file":{"type":"string","minLength":1},"command":{"type":"array","items":{"type":"string"},"minItems":1},"provider":{"type":"string","minLength":1}},"additionalProperties":false,"minProperties":1,"maxProperties":1}]},"accessibility":{"type":"string","enum":["whenUnlocked","whenUnlockedThisDeviceOnly","afterFirstUnlock","afterFirstUnlockThisDeviceOnly","always","alwaysThisDeviceOnly","whenPasscodeSetThisDeviceOnly"]},"accessControl":{"type":"string","enum":["userPresence","biometryAny","biometryCurrentSet","devicePasscode","biometryAnyOrDevicePasscode","biometryCurrentSetOrDevicePasscode"]},"enforce":{"type":"boolean"}},"additionalProperties":false}]},"optional":{"type":"boolean"}},"additionalProperties":false},"minItems":1}]},"combine":{"type":"object","minProperties":1,"propertyNames":{"type":"string","pattern":"^[A-Za-z_][A-Za-z0-9_]*$","patternErrorMessage":"Use letters, digits and \"_\", and do not begin with a digit."},"additionalProperties":{"type":"object","required":["store"],"properties":{"store":{"type":"string","minLength":1},"key":{"anyOf":[{"type":"string"},{"type":"array","items":{"type":"string"},"minItems":1,"maxItems":256}]},"type":{"type":"string","enum":["string","integer","number","boolean","date","data","array","object"]},"schema":{"type":"object"},"serializer":{"type":"string","minLength":1},"security":{"anyOf":[{"type":"string","enum":["none","keychain","encrypted"]},{"type":"object","required":["type"],"properties":{"type":{"type":"string","enum":["none","keychain","encrypted"]},"cipher":{"type":"string","enum":["chacha20-poly1305","aes-256-gcm"]},"derivation":{"type":"string","enum":["hkdf-sha256","pbkdf2-sha256"]},"iterations":{"type":"integer","minimum":1,"maximum":100000000},"salt":{"type":"string"},"info":{"type":"string"},"keyMaterial":{"anyOf":[{"type":"string","enum":["keychain"]},{"type":"object","properties":{"keychain":{"type":"object","properties":{"service":{"type":"string","minLength":1},"account":{"type":"string","minLength":1}},"additionalProperties":false},"env":{"type":"string","minLength":1},"file":{"type":"string","minLength":1},"command":{"type":"array","items":{"type":"string"},"minItems":1},"provider":{"type":"string","minLength":1}},"additionalProperties":false,"minProperties":1,"maxProperties":1}]},"accessibility":{"type":"string","enum":["whenUnlocked","whenUnlockedThisDeviceOnly","afterFirstUnlock","afterFirstUnlockThisDeviceOnly","always","alwaysThisDeviceOnly","whenPasscodeSetThisDeviceOnly"]},"accessControl":{"type":"string","enum":["userPresence","biometryAny","biometryCurrentSet","devicePasscode","biometryAnyOrDevicePasscode","biometryCurrentSetOrDevicePasscode"]},"enforce":{"type":"boolean"}},"additionalProperties":false}]},"optional":{"type":"boolean"}},"additionalProperties":false}},"transform":{"type":"string","minLength":1},"keepSource":{"type":"boolean"},"onConflict":{"type":"string","enum":["fail","keepDestination","overwrite"]},"owner":{"type":"string"},"sensitive":{"type":"boolean"},"availability":{"anyOf":[{"type":"string","enum":["all","phoneOnly","watchOnly","phoneWithWatchSync"]},{"type":"array","items":{"type":"string","enum":["linux","darwin","win32","ios","watchos"]},"minItems":1}]},"syncPolicy":{"type":"string","enum":["never","manual","automaticSmall"]},"description":{"type":"string"},"when":{"type":"string","minLength":1},"needs":{"anyOf":[{"type":"string","minLength":1},{"type":"array","items":{"type":"string","minLength":1}}]}},"additionalProperties":false}},"commands":{"type":"object","propertyNames":{"type":"string","pattern":"^(?!remove:)[^\\u0000-\\u001f\\u007f-\\u009f]+$","patternErrorMessage":"An id is one line of text, not empty, and does not begin with \"remove:\"."},"additionalProperties":{"type":"object","required":["run"],"properties":{"run":{"type":"array","items":{"type":"string"},"minItems":1},"undo":{"type":"array","items":{"type":"string"},"minItems":1},"readOnly":{"type":"boolean"},"before":{"anyOf":[{"type":"string","minLength":1},{"type":"array","items":{"type":"string","minLength":1}}]},"timeout":{"anyOf":[{"type":"number","exclusiveMinimum":0},{"type":"string","pattern":"^(?=.*[1-9])[0-9]{1,9}(\\.[0-9]+)? ?[smh]$","patternErrorMessage":"Give seconds, or a number with s, m or h, such as 30s or 5m."}]},"env":{"type":"object","propertyNames":{"type":"string","pattern":"^[^=\\u0000]+$","patternErrorMessage":"The name of an environment variable is not empty and holds no \"=\"."},"additionalProperties":{"type":"string"}},"cwd":{"type":"string","minLength":1},"description":{"type":"string"},"when":{"type":"string","minLength":1},"needs":{"anyOf":[{"type":"string","minLength":1},{"type":"array","items":{"type":"string","minLength":1}}]}},"additionalProperties":false}}},"additionalProperties":false,"patternProperties":{"^x-":{}}};
const func1 = Object.prototype.hasOwnProperty;
const pattern4 = new RegExp("^x-", "u");
const pattern5 = new RegExp("^[A-Za-z_][A-Za-z0-9_-]*$", "u");
const pattern6 = new RegExp("^(?!remove:)[^\\u0000-\\u001f\\u007f-\\u009f]+$", "u");
const pattern10 = new RegExp("^[A-Za-z_][A-Za-z0-9_]*$", "u");
const pattern12 = new RegExp("^(?=.*[1-9])[0-9]{1,9}(\\.[0-9]+)? ?[smh]$", "u");
const pattern13 = new RegExp("^[^=\\u0000]+$", "u");

function validate20(data, {instancePath="", parentData, parentDataProperty, rootData=data, dynamicAnchors={}}={}){
let vErrors = null;
let errors = 0;
const evaluated0 = validate20.evaluated;
if(evaluated0.dynamicProps){
evaluated0.props = undefined;
}
if(evaluated0.dynamicItems){
evaluated0.items = undefined;
}
if(data && typeof data == "object" && !Array.isArray(data)){
if(data.version === undefined){
const err0 = {instancePath,schemaPath:"#/required",keyword:"required",params:{missingProperty: "version"},message:"must have required property '"+"version"+"'",schema:schema31.required,parentSchema:schema31,data};
if(vErrors === null){
vErrors = [err0];
}
else {
vErrors.push(err0);
}
errors++;
}
for(const key0 in data){
if(!((func1.call(schema31.properties, key0)) || (pattern4.test(key0)))){
const err1 = {instancePath,schemaPath:"#/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key0},message:"must NOT have additional properties",schema:false,parentSchema:schema31,data};
if(vErrors === null){
vErrors = [err1];
}
else {
vErrors.push(err1);
}
errors++;
}
}
if(data.$schema !== undefined){
let data0 = data.$schema;
if(typeof data0 !== "string"){
const err2 = {instancePath:instancePath+"/$schema",schemaPath:"#/properties/%24schema/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.$schema.type,parentSchema:schema31.properties.$schema,data:data0};
if(vErrors === null){
vErrors = [err2];
}
else {
vErrors.push(err2);
}
errors++;
}
}
if(data.version !== undefined){
let data1 = data.version;
if(!(((typeof data1 == "number") && (!(data1 % 1) && !isNaN(data1))) && (isFinite(data1)))){
const err3 = {instancePath:instancePath+"/version",schemaPath:"#/properties/version/type",keyword:"type",params:{type: "integer"},message:"must be integer",schema:schema31.properties.version.type,parentSchema:schema31.properties.version,data:data1};
if(vErrors === null){
vErrors = [err3];
}
else {
vErrors.push(err3);
}
errors++;
}
if(1 !== data1){
const err4 = {instancePath:instancePath+"/version",schemaPath:"#/properties/version/const",keyword:"const",params:{allowedValue: 1},message:"must be equal to constant",schema:1,parentSchema:schema31.properties.version,data:data1};
if(vErrors === null){
vErrors = [err4];
}
else {
vErrors.push(err4);
}
errors++;
}
}
if(data.name !== undefined){
let data2 = data.name;
if(typeof data2 !== "string"){
const err5 = {instancePath:instancePath+"/name",schemaPath:"#/properties/name/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.name.type,parentSchema:schema31.properties.name,data:data2};
if(vErrors === null){
vErrors = [err5];
}
else {
vErrors.push(err5);
}
errors++;
}
}
if(data.description !== undefined){
let data3 = data.description;
if(typeof data3 !== "string"){
const err6 = {instancePath:instancePath+"/description",schemaPath:"#/properties/description/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.description.type,parentSchema:schema31.properties.description,data:data3};
if(vErrors === null){
vErrors = [err6];
}
else {
vErrors.push(err6);
}
errors++;
}
}
if(data.include !== undefined){
let data4 = data.include;
const _errs11 = errors;
let valid1 = false;
const _errs12 = errors;
if(typeof data4 === "string"){
if(data4.length < 1){
const err7 = {instancePath:instancePath+"/include",schemaPath:"#/properties/include/anyOf/0/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.include.anyOf[0],data:data4};
if(vErrors === null){
vErrors = [err7];
}
else {
vErrors.push(err7);
}
errors++;
}
}
else {
const err8 = {instancePath:instancePath+"/include",schemaPath:"#/properties/include/anyOf/0/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.include.anyOf[0].type,parentSchema:schema31.properties.include.anyOf[0],data:data4};
if(vErrors === null){
vErrors = [err8];
}
else {
vErrors.push(err8);
}
errors++;
}
var _valid0 = _errs12 === errors;
valid1 = valid1 || _valid0;
const _errs14 = errors;
if(Array.isArray(data4)){
const len0 = data4.length;
for(let i0=0; i0<len0; i0++){
let data5 = data4[i0];
if(typeof data5 === "string"){
if(data5.length < 1){
const err9 = {instancePath:instancePath+"/include/" + i0,schemaPath:"#/properties/include/anyOf/1/items/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.include.anyOf[1].items,data:data5};
if(vErrors === null){
vErrors = [err9];
}
else {
vErrors.push(err9);
}
errors++;
}
}
else {
const err10 = {instancePath:instancePath+"/include/" + i0,schemaPath:"#/properties/include/anyOf/1/items/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.include.anyOf[1].items.type,parentSchema:schema31.properties.include.anyOf[1].items,data:data5};
if(vErrors === null){
vErrors = [err10];
}
else {
vErrors.push(err10);
}
errors++;
}
}
}
else {
const err11 = {instancePath:instancePath+"/include",schemaPath:"#/properties/include/anyOf/1/type",keyword:"type",params:{type: "array"},message:"must be array",schema:schema31.properties.include.anyOf[1].type,parentSchema:schema31.properties.include.anyOf[1],data:data4};
if(vErrors === null){
vErrors = [err11];
}
else {
vErrors.push(err11);
}
errors++;
}
var _valid0 = _errs14 === errors;
valid1 = valid1 || _valid0;
if(!valid1){
const err12 = {instancePath:instancePath+"/include",schemaPath:"#/properties/include/anyOf",keyword:"anyOf",params:{},message:"must match a schema in anyOf",schema:schema31.properties.include.anyOf,parentSchema:schema31.properties.include,data:data4};
if(vErrors === null){
vErrors = [err12];
}
else {
vErrors.push(err12);
}
errors++;
}
else {
errors = _errs11;
if(vErrors !== null){
if(_errs11){
vErrors.length = _errs11;
}
else {
vErrors = null;
}
}
}
}
if(data.vars !== undefined){
let data6 = data.vars;
if(data6 && typeof data6 == "object" && !Array.isArray(data6)){
for(const key1 in data6){
const _errs20 = errors;
if(typeof key1 === "string"){
if(!pattern5.test(key1)){
const err13 = {instancePath:instancePath+"/vars",schemaPath:"#/properties/vars/propertyNames/pattern",keyword:"pattern",params:{pattern: "^[A-Za-z_][A-Za-z0-9_-]*$"},message:"must match pattern \""+"^[A-Za-z_][A-Za-z0-9_-]*$"+"\"",schema:"^[A-Za-z_][A-Za-z0-9_-]*$",parentSchema:schema31.properties.vars.propertyNames,data:key1,propertyName:key1};
if(vErrors === null){
vErrors = [err13];
}
else {
vErrors.push(err13);
}
errors++;
}
}
else {
const err14 = {instancePath:instancePath+"/vars",schemaPath:"#/properties/vars/propertyNames/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.vars.propertyNames.type,parentSchema:schema31.properties.vars.propertyNames,data:key1,propertyName:key1};
if(vErrors === null){
vErrors = [err14];
}
else {
vErrors.push(err14);
}
errors++;
}
var valid4 = _errs20 === errors;
if(!valid4){
const err15 = {instancePath:instancePath+"/vars",schemaPath:"#/properties/vars/propertyNames",keyword:"propertyNames",params:{propertyName: key1},message:"property name must be valid",schema:schema31.properties.vars.propertyNames,parentSchema:schema31.properties.vars,data:data6};
if(vErrors === null){
vErrors = [err15];
}
else {
vErrors.push(err15);
}
errors++;
}
}
for(const key2 in data6){
let data7 = data6[key2];
if(typeof data7 !== "string"){
const err16 = {instancePath:instancePath+"/vars/" + key2.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/vars/additionalProperties/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.vars.additionalProperties.type,parentSchema:schema31.properties.vars.additionalProperties,data:data7};
if(vErrors === null){
vErrors = [err16];
}
else {
vErrors.push(err16);
}
errors++;
}
}
}
else {
const err17 = {instancePath:instancePath+"/vars",schemaPath:"#/properties/vars/type",keyword:"type",params:{type: "object"},message:"must be object",schema:schema31.properties.vars.type,parentSchema:schema31.properties.vars,data:data6};
if(vErrors === null){
vErrors = [err17];
}
else {
vErrors.push(err17);
}
errors++;
}
}
if(data.defaults !== undefined){
let data8 = data.defaults;
if(data8 && typeof data8 == "object" && !Array.isArray(data8)){
for(const key3 in data8){
if(!((((((key3 === "appId") || (key3 === "service")) || (key3 === "group")) || (key3 === "subDirectory")) || (key3 === "encryption")) || (key3 === "syncSize"))){
const err18 = {instancePath:instancePath+"/defaults",schemaPath:"#/properties/defaults/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key3},message:"must NOT have additional properties",schema:false,parentSchema:schema31.properties.defaults,data:data8};
if(vErrors === null){
vErrors = [err18];
}
else {
vErrors.push(err18);
}
errors++;
}
}
if(data8.appId !== undefined){
let data9 = data8.appId;
if(typeof data9 === "string"){
if(data9.length < 1){
const err19 = {instancePath:instancePath+"/defaults/appId",schemaPath:"#/properties/defaults/properties/appId/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.defaults.properties.appId,data:data9};
if(vErrors === null){
vErrors = [err19];
}
else {
vErrors.push(err19);
}
errors++;
}
}
else {
const err20 = {instancePath:instancePath+"/defaults/appId",schemaPath:"#/properties/defaults/properties/appId/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.defaults.properties.appId.type,parentSchema:schema31.properties.defaults.properties.appId,data:data9};
if(vErrors === null){
vErrors = [err20];
}
else {
vErrors.push(err20);
}
errors++;
}
}
if(data8.service !== undefined){
let data10 = data8.service;
if(typeof data10 === "string"){
if(data10.length < 1){
const err21 = {instancePath:instancePath+"/defaults/service",schemaPath:"#/properties/defaults/properties/service/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.defaults.properties.service,data:data10};
if(vErrors === null){
vErrors = [err21];
}
else {
vErrors.push(err21);
}
errors++;
}
}
else {
const err22 = {instancePath:instancePath+"/defaults/service",schemaPath:"#/properties/defaults/properties/service/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.defaults.properties.service.type,parentSchema:schema31.properties.defaults.properties.service,data:data10};
if(vErrors === null){
vErrors = [err22];
}
else {
vErrors.push(err22);
}
errors++;
}
}
if(data8.group !== undefined){
let data11 = data8.group;
if(typeof data11 === "string"){
if(data11.length < 1){
const err23 = {instancePath:instancePath+"/defaults/group",schemaPath:"#/properties/defaults/properties/group/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.defaults.properties.group,data:data11};
if(vErrors === null){
vErrors = [err23];
}
else {
vErrors.push(err23);
}
errors++;
}
}
else {
const err24 = {instancePath:instancePath+"/defaults/group",schemaPath:"#/properties/defaults/properties/group/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.defaults.properties.group.type,parentSchema:schema31.properties.defaults.properties.group,data:data11};
if(vErrors === null){
vErrors = [err24];
}
else {
vErrors.push(err24);
}
errors++;
}
}
if(data8.subDirectory !== undefined){
let data12 = data8.subDirectory;
if(typeof data12 === "string"){
if(data12.length < 1){
const err25 = {instancePath:instancePath+"/defaults/subDirectory",schemaPath:"#/properties/defaults/properties/subDirectory/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.defaults.properties.subDirectory,data:data12};
if(vErrors === null){
vErrors = [err25];
}
else {
vErrors.push(err25);
}
errors++;
}
}
else {
const err26 = {instancePath:instancePath+"/defaults/subDirectory",schemaPath:"#/properties/defaults/properties/subDirectory/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.defaults.properties.subDirectory.type,parentSchema:schema31.properties.defaults.properties.subDirectory,data:data12};
if(vErrors === null){
vErrors = [err26];
}
else {
vErrors.push(err26);
}
errors++;
}
}
if(data8.encryption !== undefined){
let data13 = data8.encryption;
if(data13 && typeof data13 == "object" && !Array.isArray(data13)){
for(const key4 in data13){
if(!((((((key4 === "cipher") || (key4 === "derivation")) || (key4 === "iterations")) || (key4 === "salt")) || (key4 === "info")) || (key4 === "keyMaterial"))){
const err27 = {instancePath:instancePath+"/defaults/encryption",schemaPath:"#/properties/defaults/properties/encryption/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key4},message:"must NOT have additional properties",schema:false,parentSchema:schema31.properties.defaults.properties.encryption,data:data13};
if(vErrors === null){
vErrors = [err27];
}
else {
vErrors.push(err27);
}
errors++;
}
}
if(data13.cipher !== undefined){
let data14 = data13.cipher;
if(typeof data14 !== "string"){
const err28 = {instancePath:instancePath+"/defaults/encryption/cipher",schemaPath:"#/properties/defaults/properties/encryption/properties/cipher/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.defaults.properties.encryption.properties.cipher.type,parentSchema:schema31.properties.defaults.properties.encryption.properties.cipher,data:data14};
if(vErrors === null){
vErrors = [err28];
}
else {
vErrors.push(err28);
}
errors++;
}
if(!((data14 === "chacha20-poly1305") || (data14 === "aes-256-gcm"))){
const err29 = {instancePath:instancePath+"/defaults/encryption/cipher",schemaPath:"#/properties/defaults/properties/encryption/properties/cipher/enum",keyword:"enum",params:{allowedValues: schema31.properties.defaults.properties.encryption.properties.cipher.enum},message:"must be equal to one of the allowed values",schema:schema31.properties.defaults.properties.encryption.properties.cipher.enum,parentSchema:schema31.properties.defaults.properties.encryption.properties.cipher,data:data14};
if(vErrors === null){
vErrors = [err29];
}
else {
vErrors.push(err29);
}
errors++;
}
}
if(data13.derivation !== undefined){
let data15 = data13.derivation;
if(typeof data15 !== "string"){
const err30 = {instancePath:instancePath+"/defaults/encryption/derivation",schemaPath:"#/properties/defaults/properties/encryption/properties/derivation/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.defaults.properties.encryption.properties.derivation.type,parentSchema:schema31.properties.defaults.properties.encryption.properties.derivation,data:data15};
if(vErrors === null){
vErrors = [err30];
}
else {
vErrors.push(err30);
}
errors++;
}
if(!((data15 === "hkdf-sha256") || (data15 === "pbkdf2-sha256"))){
const err31 = {instancePath:instancePath+"/defaults/encryption/derivation",schemaPath:"#/properties/defaults/properties/encryption/properties/derivation/enum",keyword:"enum",params:{allowedValues: schema31.properties.defaults.properties.encryption.properties.derivation.enum},message:"must be equal to one of the allowed values",schema:schema31.properties.defaults.properties.encryption.properties.derivation.enum,parentSchema:schema31.properties.defaults.properties.encryption.properties.derivation,data:data15};
if(vErrors === null){
vErrors = [err31];
}
else {
vErrors.push(err31);
}
errors++;
}
}
if(data13.iterations !== undefined){
let data16 = data13.iterations;
if(!(((typeof data16 == "number") && (!(data16 % 1) && !isNaN(data16))) && (isFinite(data16)))){
const err32 = {instancePath:instancePath+"/defaults/encryption/iterations",schemaPath:"#/properties/defaults/properties/encryption/properties/iterations/type",keyword:"type",params:{type: "integer"},message:"must be integer",schema:schema31.properties.defaults.properties.encryption.properties.iterations.type,parentSchema:schema31.properties.defaults.properties.encryption.properties.iterations,data:data16};
if(vErrors === null){
vErrors = [err32];
}
else {
vErrors.push(err32);
}
errors++;
}
if((typeof data16 == "number") && (isFinite(data16))){
if(data16 > 100000000 || isNaN(data16)){
const err33 = {instancePath:instancePath+"/defaults/encryption/iterations",schemaPath:"#/properties/defaults/properties/encryption/properties/iterations/maximum",keyword:"maximum",params:{comparison: "<=", limit: 100000000},message:"must be <= 100000000",schema:100000000,parentSchema:schema31.properties.defaults.properties.encryption.properties.iterations,data:data16};
if(vErrors === null){
vErrors = [err33];
}
else {
vErrors.push(err33);
}
errors++;
}
if(data16 < 1 || isNaN(data16)){
const err34 = {instancePath:instancePath+"/defaults/encryption/iterations",schemaPath:"#/properties/defaults/properties/encryption/properties/iterations/minimum",keyword:"minimum",params:{comparison: ">=", limit: 1},message:"must be >= 1",schema:1,parentSchema:schema31.properties.defaults.properties.encryption.properties.iterations,data:data16};
if(vErrors === null){
vErrors = [err34];
}
else {
vErrors.push(err34);
}
errors++;
}
}
}
if(data13.salt !== undefined){
let data17 = data13.salt;
if(typeof data17 !== "string"){
const err35 = {instancePath:instancePath+"/defaults/encryption/salt",schemaPath:"#/properties/defaults/properties/encryption/properties/salt/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.defaults.properties.encryption.properties.salt.type,parentSchema:schema31.properties.defaults.properties.encryption.properties.salt,data:data17};
if(vErrors === null){
vErrors = [err35];
}
else {
vErrors.push(err35);
}
errors++;
}
}
if(data13.info !== undefined){
let data18 = data13.info;
if(typeof data18 !== "string"){
const err36 = {instancePath:instancePath+"/defaults/encryption/info",schemaPath:"#/properties/defaults/properties/encryption/properties/info/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.defaults.properties.encryption.properties.info.type,parentSchema:schema31.properties.defaults.properties.encryption.properties.info,data:data18};
if(vErrors === null){
vErrors = [err36];
}
else {
vErrors.push(err36);
}
errors++;
}
}
if(data13.keyMaterial !== undefined){
let data19 = data13.keyMaterial;
const _errs50 = errors;
let valid8 = false;
const _errs51 = errors;
if(typeof data19 !== "string"){
const err37 = {instancePath:instancePath+"/defaults/encryption/keyMaterial",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/0/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.defaults.properties.encryption.properties.keyMaterial.anyOf[0].type,parentSchema:schema31.properties.defaults.properties.encryption.properties.keyMaterial.anyOf[0],data:data19};
if(vErrors === null){
vErrors = [err37];
}
else {
vErrors.push(err37);
}
errors++;
}
if(!(data19 === "keychain")){
const err38 = {instancePath:instancePath+"/defaults/encryption/keyMaterial",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/0/enum",keyword:"enum",params:{allowedValues: schema31.properties.defaults.properties.encryption.properties.keyMaterial.anyOf[0].enum},message:"must be equal to one of the allowed values",schema:schema31.properties.defaults.properties.encryption.properties.keyMaterial.anyOf[0].enum,parentSchema:schema31.properties.defaults.properties.encryption.properties.keyMaterial.anyOf[0],data:data19};
if(vErrors === null){
vErrors = [err38];
}
else {
vErrors.push(err38);
}
errors++;
}
var _valid1 = _errs51 === errors;
valid8 = valid8 || _valid1;
const _errs53 = errors;
if(data19 && typeof data19 == "object" && !Array.isArray(data19)){
if(Object.keys(data19).length > 1){
const err39 = {instancePath:instancePath+"/defaults/encryption/keyMaterial",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/1/maxProperties",keyword:"maxProperties",params:{limit: 1},message:"must NOT have more than 1 properties",schema:1,parentSchema:schema31.properties.defaults.properties.encryption.properties.keyMaterial.anyOf[1],data:data19};
if(vErrors === null){
vErrors = [err39];
}
else {
vErrors.push(err39);
}
errors++;
}
if(Object.keys(data19).length < 1){
const err40 = {instancePath:instancePath+"/defaults/encryption/keyMaterial",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/1/minProperties",keyword:"minProperties",params:{limit: 1},message:"must NOT have fewer than 1 properties",schema:1,parentSchema:schema31.properties.defaults.properties.encryption.properties.keyMaterial.anyOf[1],data:data19};
if(vErrors === null){
vErrors = [err40];
}
else {
vErrors.push(err40);
}
errors++;
}
for(const key5 in data19){
if(!(((((key5 === "keychain") || (key5 === "env")) || (key5 === "file")) || (key5 === "command")) || (key5 === "provider"))){
const err41 = {instancePath:instancePath+"/defaults/encryption/keyMaterial",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/1/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key5},message:"must NOT have additional properties",schema:false,parentSchema:schema31.properties.defaults.properties.encryption.properties.keyMaterial.anyOf[1],data:data19};
if(vErrors === null){
vErrors = [err41];
}
else {
vErrors.push(err41);
}
errors++;
}
}
if(data19.keychain !== undefined){
let data20 = data19.keychain;
if(data20 && typeof data20 == "object" && !Array.isArray(data20)){
for(const key6 in data20){
if(!((key6 === "service") || (key6 === "account"))){
const err42 = {instancePath:instancePath+"/defaults/encryption/keyMaterial/keychain",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/1/properties/keychain/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key6},message:"must NOT have additional properties",schema:false,parentSchema:schema31.properties.defaults.properties.encryption.properties.keyMaterial.anyOf[1].properties.keychain,data:data20};
if(vErrors === null){
vErrors = [err42];
}
else {
vErrors.push(err42);
}
errors++;
}
}
if(data20.service !== undefined){
let data21 = data20.service;
if(typeof data21 === "string"){
if(data21.length < 1){
const err43 = {instancePath:instancePath+"/defaults/encryption/keyMaterial/keychain/service",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/1/properties/keychain/properties/service/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.defaults.properties.encryption.properties.keyMaterial.anyOf[1].properties.keychain.properties.service,data:data21};
if(vErrors === null){
vErrors = [err43];
}
else {
vErrors.push(err43);
}
errors++;
}
}
else {
const err44 = {instancePath:instancePath+"/defaults/encryption/keyMaterial/keychain/service",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/1/properties/keychain/properties/service/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.defaults.properties.encryption.properties.keyMaterial.anyOf[1].properties.keychain.properties.service.type,parentSchema:schema31.properties.defaults.properties.encryption.properties.keyMaterial.anyOf[1].properties.keychain.properties.service,data:data21};
if(vErrors === null){
vErrors = [err44];
}
else {
vErrors.push(err44);
}
errors++;
}
}
if(data20.account !== undefined){
let data22 = data20.account;
if(typeof data22 === "string"){
if(data22.length < 1){
const err45 = {instancePath:instancePath+"/defaults/encryption/keyMaterial/keychain/account",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/1/properties/keychain/properties/account/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.defaults.properties.encryption.properties.keyMaterial.anyOf[1].properties.keychain.properties.account,data:data22};
if(vErrors === null){
vErrors = [err45];
}
else {
vErrors.push(err45);
}
errors++;
}
}
else {
const err46 = {instancePath:instancePath+"/defaults/encryption/keyMaterial/keychain/account",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/1/properties/keychain/properties/account/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.defaults.properties.encryption.properties.keyMaterial.anyOf[1].properties.keychain.properties.account.type,parentSchema:schema31.properties.defaults.properties.encryption.properties.keyMaterial.anyOf[1].properties.keychain.properties.account,data:data22};
if(vErrors === null){
vErrors = [err46];
}
else {
vErrors.push(err46);
}
errors++;
}
}
}
else {
const err47 = {instancePath:instancePath+"/defaults/encryption/keyMaterial/keychain",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/1/properties/keychain/type",keyword:"type",params:{type: "object"},message:"must be object",schema:schema31.properties.defaults.properties.encryption.properties.keyMaterial.anyOf[1].properties.keychain.type,parentSchema:schema31.properties.defaults.properties.encryption.properties.keyMaterial.anyOf[1].properties.keychain,data:data20};
if(vErrors === null){
vErrors = [err47];
}
else {
vErrors.push(err47);
}
errors++;
}
}
if(data19.env !== undefined){
let data23 = data19.env;
if(typeof data23 === "string"){
if(data23.length < 1){
const err48 = {instancePath:instancePath+"/defaults/encryption/keyMaterial/env",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/1/properties/env/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.defaults.properties.encryption.properties.keyMaterial.anyOf[1].properties.env,data:data23};
if(vErrors === null){
vErrors = [err48];
}
else {
vErrors.push(err48);
}
errors++;
}
}
else {
const err49 = {instancePath:instancePath+"/defaults/encryption/keyMaterial/env",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/1/properties/env/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.defaults.properties.encryption.properties.keyMaterial.anyOf[1].properties.env.type,parentSchema:schema31.properties.defaults.properties.encryption.properties.keyMaterial.anyOf[1].properties.env,data:data23};
if(vErrors === null){
vErrors = [err49];
}
else {
vErrors.push(err49);
}
errors++;
}
}
if(data19.file !== undefined){
let data24 = data19.file;
if(typeof data24 === "string"){
if(data24.length < 1){
const err50 = {instancePath:instancePath+"/defaults/encryption/keyMaterial/file",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/1/properties/file/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.defaults.properties.encryption.properties.keyMaterial.anyOf[1].properties.file,data:data24};
if(vErrors === null){
vErrors = [err50];
}
else {
vErrors.push(err50);
}
errors++;
}
}
else {
const err51 = {instancePath:instancePath+"/defaults/encryption/keyMaterial/file",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/1/properties/file/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.defaults.properties.encryption.properties.keyMaterial.anyOf[1].properties.file.type,parentSchema:schema31.properties.defaults.properties.encryption.properties.keyMaterial.anyOf[1].properties.file,data:data24};
if(vErrors === null){
vErrors = [err51];
}
else {
vErrors.push(err51);
}
errors++;
}
}
if(data19.command !== undefined){
let data25 = data19.command;
if(Array.isArray(data25)){
if(data25.length < 1){
const err52 = {instancePath:instancePath+"/defaults/encryption/keyMaterial/command",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/1/properties/command/minItems",keyword:"minItems",params:{limit: 1},message:"must NOT have fewer than 1 items",schema:1,parentSchema:schema31.properties.defaults.properties.encryption.properties.keyMaterial.anyOf[1].properties.command,data:data25};
if(vErrors === null){
vErrors = [err52];
}
else {
vErrors.push(err52);
}
errors++;
}
const len1 = data25.length;
for(let i1=0; i1<len1; i1++){
let data26 = data25[i1];
if(typeof data26 !== "string"){
const err53 = {instancePath:instancePath+"/defaults/encryption/keyMaterial/command/" + i1,schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/1/properties/command/items/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.defaults.properties.encryption.properties.keyMaterial.anyOf[1].properties.command.items.type,parentSchema:schema31.properties.defaults.properties.encryption.properties.keyMaterial.anyOf[1].properties.command.items,data:data26};
if(vErrors === null){
vErrors = [err53];
}
else {
vErrors.push(err53);
}
errors++;
}
}
}
else {
const err54 = {instancePath:instancePath+"/defaults/encryption/keyMaterial/command",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/1/properties/command/type",keyword:"type",params:{type: "array"},message:"must be array",schema:schema31.properties.defaults.properties.encryption.properties.keyMaterial.anyOf[1].properties.command.type,parentSchema:schema31.properties.defaults.properties.encryption.properties.keyMaterial.anyOf[1].properties.command,data:data25};
if(vErrors === null){
vErrors = [err54];
}
else {
vErrors.push(err54);
}
errors++;
}
}
if(data19.provider !== undefined){
let data27 = data19.provider;
if(typeof data27 === "string"){
if(data27.length < 1){
const err55 = {instancePath:instancePath+"/defaults/encryption/keyMaterial/provider",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/1/properties/provider/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.defaults.properties.encryption.properties.keyMaterial.anyOf[1].properties.provider,data:data27};
if(vErrors === null){
vErrors = [err55];
}
else {
vErrors.push(err55);
}
errors++;
}
}
else {
const err56 = {instancePath:instancePath+"/defaults/encryption/keyMaterial/provider",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/1/properties/provider/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.defaults.properties.encryption.properties.keyMaterial.anyOf[1].properties.provider.type,parentSchema:schema31.properties.defaults.properties.encryption.properties.keyMaterial.anyOf[1].properties.provider,data:data27};
if(vErrors === null){
vErrors = [err56];
}
else {
vErrors.push(err56);
}
errors++;
}
}
}
else {
const err57 = {instancePath:instancePath+"/defaults/encryption/keyMaterial",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf/1/type",keyword:"type",params:{type: "object"},message:"must be object",schema:schema31.properties.defaults.properties.encryption.properties.keyMaterial.anyOf[1].type,parentSchema:schema31.properties.defaults.properties.encryption.properties.keyMaterial.anyOf[1],data:data19};
if(vErrors === null){
vErrors = [err57];
}
else {
vErrors.push(err57);
}
errors++;
}
var _valid1 = _errs53 === errors;
valid8 = valid8 || _valid1;
if(!valid8){
const err58 = {instancePath:instancePath+"/defaults/encryption/keyMaterial",schemaPath:"#/properties/defaults/properties/encryption/properties/keyMaterial/anyOf",keyword:"anyOf",params:{},message:"must match a schema in anyOf",schema:schema31.properties.defaults.properties.encryption.properties.keyMaterial.anyOf,parentSchema:schema31.properties.defaults.properties.encryption.properties.keyMaterial,data:data19};
if(vErrors === null){
vErrors = [err58];
}
else {
vErrors.push(err58);
}
errors++;
}
else {
errors = _errs50;
if(vErrors !== null){
if(_errs50){
vErrors.length = _errs50;
}
else {
vErrors = null;
}
}
}
}
}
else {
const err59 = {instancePath:instancePath+"/defaults/encryption",schemaPath:"#/properties/defaults/properties/encryption/type",keyword:"type",params:{type: "object"},message:"must be object",schema:schema31.properties.defaults.properties.encryption.type,parentSchema:schema31.properties.defaults.properties.encryption,data:data13};
if(vErrors === null){
vErrors = [err59];
}
else {
vErrors.push(err59);
}
errors++;
}
}
if(data8.syncSize !== undefined){
let data28 = data8.syncSize;
if(!(((typeof data28 == "number") && (!(data28 % 1) && !isNaN(data28))) && (isFinite(data28)))){
const err60 = {instancePath:instancePath+"/defaults/syncSize",schemaPath:"#/properties/defaults/properties/syncSize/type",keyword:"type",params:{type: "integer"},message:"must be integer",schema:schema31.properties.defaults.properties.syncSize.type,parentSchema:schema31.properties.defaults.properties.syncSize,data:data28};
if(vErrors === null){
vErrors = [err60];
}
else {
vErrors.push(err60);
}
errors++;
}
if((typeof data28 == "number") && (isFinite(data28))){
if(data28 < 1 || isNaN(data28)){
const err61 = {instancePath:instancePath+"/defaults/syncSize",schemaPath:"#/properties/defaults/properties/syncSize/minimum",keyword:"minimum",params:{comparison: ">=", limit: 1},message:"must be >= 1",schema:1,parentSchema:schema31.properties.defaults.properties.syncSize,data:data28};
if(vErrors === null){
vErrors = [err61];
}
else {
vErrors.push(err61);
}
errors++;
}
}
}
}
else {
const err62 = {instancePath:instancePath+"/defaults",schemaPath:"#/properties/defaults/type",keyword:"type",params:{type: "object"},message:"must be object",schema:schema31.properties.defaults.type,parentSchema:schema31.properties.defaults,data:data8};
if(vErrors === null){
vErrors = [err62];
}
else {
vErrors.push(err62);
}
errors++;
}
}
if(data.volumes !== undefined){
let data29 = data.volumes;
if(data29 && typeof data29 == "object" && !Array.isArray(data29)){
for(const key7 in data29){
const _errs77 = errors;
if(typeof key7 === "string"){
if(!pattern6.test(key7)){
const err63 = {instancePath:instancePath+"/volumes",schemaPath:"#/properties/volumes/propertyNames/pattern",keyword:"pattern",params:{pattern: "^(?!remove:)[^\\u0000-\\u001f\\u007f-\\u009f]+$"},message:"must match pattern \""+"^(?!remove:)[^\\u0000-\\u001f\\u007f-\\u009f]+$"+"\"",schema:"^(?!remove:)[^\\u0000-\\u001f\\u007f-\\u009f]+$",parentSchema:schema31.properties.volumes.propertyNames,data:key7,propertyName:key7};
if(vErrors === null){
vErrors = [err63];
}
else {
vErrors.push(err63);
}
errors++;
}
}
else {
const err64 = {instancePath:instancePath+"/volumes",schemaPath:"#/properties/volumes/propertyNames/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.volumes.propertyNames.type,parentSchema:schema31.properties.volumes.propertyNames,data:key7,propertyName:key7};
if(vErrors === null){
vErrors = [err64];
}
else {
vErrors.push(err64);
}
errors++;
}
var valid13 = _errs77 === errors;
if(!valid13){
const err65 = {instancePath:instancePath+"/volumes",schemaPath:"#/properties/volumes/propertyNames",keyword:"propertyNames",params:{propertyName: key7},message:"property name must be valid",schema:schema31.properties.volumes.propertyNames,parentSchema:schema31.properties.volumes,data:data29};
if(vErrors === null){
vErrors = [err65];
}
else {
vErrors.push(err65);
}
errors++;
}
}
for(const key8 in data29){
let data30 = data29[key8];
if(data30 && typeof data30 == "object" && !Array.isArray(data30)){
if(data30.path === undefined){
const err66 = {instancePath:instancePath+"/volumes/" + key8.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/volumes/additionalProperties/required",keyword:"required",params:{missingProperty: "path"},message:"must have required property '"+"path"+"'",schema:schema31.properties.volumes.additionalProperties.required,parentSchema:schema31.properties.volumes.additionalProperties,data:data30};
if(vErrors === null){
vErrors = [err66];
}
else {
vErrors.push(err66);
}
errors++;
}
for(const key9 in data30){
if(!((key9 === "path") || (key9 === "mounted"))){
const err67 = {instancePath:instancePath+"/volumes/" + key8.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/volumes/additionalProperties/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key9},message:"must NOT have additional properties",schema:false,parentSchema:schema31.properties.volumes.additionalProperties,data:data30};
if(vErrors === null){
vErrors = [err67];
}
else {
vErrors.push(err67);
}
errors++;
}
}
if(data30.path !== undefined){
let data31 = data30.path;
if(typeof data31 === "string"){
if(data31.length < 1){
const err68 = {instancePath:instancePath+"/volumes/" + key8.replace(/~/g, "~0").replace(/\//g, "~1")+"/path",schemaPath:"#/properties/volumes/additionalProperties/properties/path/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.volumes.additionalProperties.properties.path,data:data31};
if(vErrors === null){
vErrors = [err68];
}
else {
vErrors.push(err68);
}
errors++;
}
}
else {
const err69 = {instancePath:instancePath+"/volumes/" + key8.replace(/~/g, "~0").replace(/\//g, "~1")+"/path",schemaPath:"#/properties/volumes/additionalProperties/properties/path/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.volumes.additionalProperties.properties.path.type,parentSchema:schema31.properties.volumes.additionalProperties.properties.path,data:data31};
if(vErrors === null){
vErrors = [err69];
}
else {
vErrors.push(err69);
}
errors++;
}
}
if(data30.mounted !== undefined){
let data32 = data30.mounted;
if(typeof data32 !== "boolean"){
const err70 = {instancePath:instancePath+"/volumes/" + key8.replace(/~/g, "~0").replace(/\//g, "~1")+"/mounted",schemaPath:"#/properties/volumes/additionalProperties/properties/mounted/type",keyword:"type",params:{type: "boolean"},message:"must be boolean",schema:schema31.properties.volumes.additionalProperties.properties.mounted.type,parentSchema:schema31.properties.volumes.additionalProperties.properties.mounted,data:data32};
if(vErrors === null){
vErrors = [err70];
}
else {
vErrors.push(err70);
}
errors++;
}
}
}
else {
const err71 = {instancePath:instancePath+"/volumes/" + key8.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/volumes/additionalProperties/type",keyword:"type",params:{type: "object"},message:"must be object",schema:schema31.properties.volumes.additionalProperties.type,parentSchema:schema31.properties.volumes.additionalProperties,data:data30};
if(vErrors === null){
vErrors = [err71];
}
else {
vErrors.push(err71);
}
errors++;
}
}
}
else {
const err72 = {instancePath:instancePath+"/volumes",schemaPath:"#/properties/volumes/type",keyword:"type",params:{type: "object"},message:"must be object",schema:schema31.properties.volumes.type,parentSchema:schema31.properties.volumes,data:data29};
if(vErrors === null){
vErrors = [err72];
}
else {
vErrors.push(err72);
}
errors++;
}
}
if(data.directories !== undefined){
let data33 = data.directories;
if(data33 && typeof data33 == "object" && !Array.isArray(data33)){
for(const key10 in data33){
const _errs89 = errors;
if(typeof key10 === "string"){
if(!pattern6.test(key10)){
const err73 = {instancePath:instancePath+"/directories",schemaPath:"#/properties/directories/propertyNames/pattern",keyword:"pattern",params:{pattern: "^(?!remove:)[^\\u0000-\\u001f\\u007f-\\u009f]+$"},message:"must match pattern \""+"^(?!remove:)[^\\u0000-\\u001f\\u007f-\\u009f]+$"+"\"",schema:"^(?!remove:)[^\\u0000-\\u001f\\u007f-\\u009f]+$",parentSchema:schema31.properties.directories.propertyNames,data:key10,propertyName:key10};
if(vErrors === null){
vErrors = [err73];
}
else {
vErrors.push(err73);
}
errors++;
}
}
else {
const err74 = {instancePath:instancePath+"/directories",schemaPath:"#/properties/directories/propertyNames/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.directories.propertyNames.type,parentSchema:schema31.properties.directories.propertyNames,data:key10,propertyName:key10};
if(vErrors === null){
vErrors = [err74];
}
else {
vErrors.push(err74);
}
errors++;
}
var valid16 = _errs89 === errors;
if(!valid16){
const err75 = {instancePath:instancePath+"/directories",schemaPath:"#/properties/directories/propertyNames",keyword:"propertyNames",params:{propertyName: key10},message:"property name must be valid",schema:schema31.properties.directories.propertyNames,parentSchema:schema31.properties.directories,data:data33};
if(vErrors === null){
vErrors = [err75];
}
else {
vErrors.push(err75);
}
errors++;
}
}
for(const key11 in data33){
let data34 = data33[key11];
if(data34 && typeof data34 == "object" && !Array.isArray(data34)){
for(const key12 in data34){
if(!(func1.call(schema31.properties.directories.additionalProperties.properties, key12))){
const err76 = {instancePath:instancePath+"/directories/" + key11.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/directories/additionalProperties/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key12},message:"must NOT have additional properties",schema:false,parentSchema:schema31.properties.directories.additionalProperties,data:data34};
if(vErrors === null){
vErrors = [err76];
}
else {
vErrors.push(err76);
}
errors++;
}
}
if(data34.path !== undefined){
let data35 = data34.path;
if(typeof data35 === "string"){
if(data35.length < 1){
const err77 = {instancePath:instancePath+"/directories/" + key11.replace(/~/g, "~0").replace(/\//g, "~1")+"/path",schemaPath:"#/properties/directories/additionalProperties/properties/path/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.directories.additionalProperties.properties.path,data:data35};
if(vErrors === null){
vErrors = [err77];
}
else {
vErrors.push(err77);
}
errors++;
}
}
else {
const err78 = {instancePath:instancePath+"/directories/" + key11.replace(/~/g, "~0").replace(/\//g, "~1")+"/path",schemaPath:"#/properties/directories/additionalProperties/properties/path/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.directories.additionalProperties.properties.path.type,parentSchema:schema31.properties.directories.additionalProperties.properties.path,data:data35};
if(vErrors === null){
vErrors = [err78];
}
else {
vErrors.push(err78);
}
errors++;
}
}
if(data34.type !== undefined){
let data36 = data34.type;
if(typeof data36 !== "string"){
const err79 = {instancePath:instancePath+"/directories/" + key11.replace(/~/g, "~0").replace(/\//g, "~1")+"/type",schemaPath:"#/properties/directories/additionalProperties/properties/type/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.directories.additionalProperties.properties.type.type,parentSchema:schema31.properties.directories.additionalProperties.properties.type,data:data36};
if(vErrors === null){
vErrors = [err79];
}
else {
vErrors.push(err79);
}
errors++;
}
if(!((((((((((((data36 === "applicationSupport") || (data36 === "preferences")) || (data36 === "containers")) || (data36 === "groupContainers")) || (data36 === "caches")) || (data36 === "webKit")) || (data36 === "httpStorages")) || (data36 === "applicationScripts")) || (data36 === "logs")) || (data36 === "savedState")) || (data36 === "dotFolder")) || (data36 === "custom"))){
const err80 = {instancePath:instancePath+"/directories/" + key11.replace(/~/g, "~0").replace(/\//g, "~1")+"/type",schemaPath:"#/properties/directories/additionalProperties/properties/type/enum",keyword:"enum",params:{allowedValues: schema31.properties.directories.additionalProperties.properties.type.enum},message:"must be equal to one of the allowed values",schema:schema31.properties.directories.additionalProperties.properties.type.enum,parentSchema:schema31.properties.directories.additionalProperties.properties.type,data:data36};
if(vErrors === null){
vErrors = [err80];
}
else {
vErrors.push(err80);
}
errors++;
}
}
if(data34.name !== undefined){
let data37 = data34.name;
if(typeof data37 === "string"){
if(data37.length < 1){
const err81 = {instancePath:instancePath+"/directories/" + key11.replace(/~/g, "~0").replace(/\//g, "~1")+"/name",schemaPath:"#/properties/directories/additionalProperties/properties/name/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.directories.additionalProperties.properties.name,data:data37};
if(vErrors === null){
vErrors = [err81];
}
else {
vErrors.push(err81);
}
errors++;
}
}
else {
const err82 = {instancePath:instancePath+"/directories/" + key11.replace(/~/g, "~0").replace(/\//g, "~1")+"/name",schemaPath:"#/properties/directories/additionalProperties/properties/name/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.directories.additionalProperties.properties.name.type,parentSchema:schema31.properties.directories.additionalProperties.properties.name,data:data37};
if(vErrors === null){
vErrors = [err82];
}
else {
vErrors.push(err82);
}
errors++;
}
}
if(data34.volume !== undefined){
let data38 = data34.volume;
if(typeof data38 === "string"){
if(data38.length < 1){
const err83 = {instancePath:instancePath+"/directories/" + key11.replace(/~/g, "~0").replace(/\//g, "~1")+"/volume",schemaPath:"#/properties/directories/additionalProperties/properties/volume/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.directories.additionalProperties.properties.volume,data:data38};
if(vErrors === null){
vErrors = [err83];
}
else {
vErrors.push(err83);
}
errors++;
}
}
else {
const err84 = {instancePath:instancePath+"/directories/" + key11.replace(/~/g, "~0").replace(/\//g, "~1")+"/volume",schemaPath:"#/properties/directories/additionalProperties/properties/volume/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.directories.additionalProperties.properties.volume.type,parentSchema:schema31.properties.directories.additionalProperties.properties.volume,data:data38};
if(vErrors === null){
vErrors = [err84];
}
else {
vErrors.push(err84);
}
errors++;
}
}
if(data34.as !== undefined){
let data39 = data34.as;
if(typeof data39 === "string"){
if(data39.length < 1){
const err85 = {instancePath:instancePath+"/directories/" + key11.replace(/~/g, "~0").replace(/\//g, "~1")+"/as",schemaPath:"#/properties/directories/additionalProperties/properties/as/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.directories.additionalProperties.properties.as,data:data39};
if(vErrors === null){
vErrors = [err85];
}
else {
vErrors.push(err85);
}
errors++;
}
}
else {
const err86 = {instancePath:instancePath+"/directories/" + key11.replace(/~/g, "~0").replace(/\//g, "~1")+"/as",schemaPath:"#/properties/directories/additionalProperties/properties/as/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.directories.additionalProperties.properties.as.type,parentSchema:schema31.properties.directories.additionalProperties.properties.as,data:data39};
if(vErrors === null){
vErrors = [err86];
}
else {
vErrors.push(err86);
}
errors++;
}
}
if(data34.state !== undefined){
let data40 = data34.state;
if(typeof data40 !== "string"){
const err87 = {instancePath:instancePath+"/directories/" + key11.replace(/~/g, "~0").replace(/\//g, "~1")+"/state",schemaPath:"#/properties/directories/additionalProperties/properties/state/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.directories.additionalProperties.properties.state.type,parentSchema:schema31.properties.directories.additionalProperties.properties.state,data:data40};
if(vErrors === null){
vErrors = [err87];
}
else {
vErrors.push(err87);
}
errors++;
}
if(!(((data40 === "linked") || (data40 === "local")) || (data40 === "moved"))){
const err88 = {instancePath:instancePath+"/directories/" + key11.replace(/~/g, "~0").replace(/\//g, "~1")+"/state",schemaPath:"#/properties/directories/additionalProperties/properties/state/enum",keyword:"enum",params:{allowedValues: schema31.properties.directories.additionalProperties.properties.state.enum},message:"must be equal to one of the allowed values",schema:schema31.properties.directories.additionalProperties.properties.state.enum,parentSchema:schema31.properties.directories.additionalProperties.properties.state,data:data40};
if(vErrors === null){
vErrors = [err88];
}
else {
vErrors.push(err88);
}
errors++;
}
}
if(data34.create !== undefined){
let data41 = data34.create;
if(typeof data41 !== "boolean"){
const err89 = {instancePath:instancePath+"/directories/" + key11.replace(/~/g, "~0").replace(/\//g, "~1")+"/create",schemaPath:"#/properties/directories/additionalProperties/properties/create/type",keyword:"type",params:{type: "boolean"},message:"must be boolean",schema:schema31.properties.directories.additionalProperties.properties.create.type,parentSchema:schema31.properties.directories.additionalProperties.properties.create,data:data41};
if(vErrors === null){
vErrors = [err89];
}
else {
vErrors.push(err89);
}
errors++;
}
}
if(data34.adopt !== undefined){
let data42 = data34.adopt;
if(typeof data42 !== "boolean"){
const err90 = {instancePath:instancePath+"/directories/" + key11.replace(/~/g, "~0").replace(/\//g, "~1")+"/adopt",schemaPath:"#/properties/directories/additionalProperties/properties/adopt/type",keyword:"type",params:{type: "boolean"},message:"must be boolean",schema:schema31.properties.directories.additionalProperties.properties.adopt.type,parentSchema:schema31.properties.directories.additionalProperties.properties.adopt,data:data42};
if(vErrors === null){
vErrors = [err90];
}
else {
vErrors.push(err90);
}
errors++;
}
}
if(data34.onConflict !== undefined){
let data43 = data34.onConflict;
if(typeof data43 !== "string"){
const err91 = {instancePath:instancePath+"/directories/" + key11.replace(/~/g, "~0").replace(/\//g, "~1")+"/onConflict",schemaPath:"#/properties/directories/additionalProperties/properties/onConflict/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.directories.additionalProperties.properties.onConflict.type,parentSchema:schema31.properties.directories.additionalProperties.properties.onConflict,data:data43};
if(vErrors === null){
vErrors = [err91];
}
else {
vErrors.push(err91);
}
errors++;
}
if(!(((data43 === "fail") || (data43 === "keepLocal")) || (data43 === "keepVolume"))){
const err92 = {instancePath:instancePath+"/directories/" + key11.replace(/~/g, "~0").replace(/\//g, "~1")+"/onConflict",schemaPath:"#/properties/directories/additionalProperties/properties/onConflict/enum",keyword:"enum",params:{allowedValues: schema31.properties.directories.additionalProperties.properties.onConflict.enum},message:"must be equal to one of the allowed values",schema:schema31.properties.directories.additionalProperties.properties.onConflict.enum,parentSchema:schema31.properties.directories.additionalProperties.properties.onConflict,data:data43};
if(vErrors === null){
vErrors = [err92];
}
else {
vErrors.push(err92);
}
errors++;
}
}
if(data34.verify !== undefined){
let data44 = data34.verify;
if(typeof data44 !== "string"){
const err93 = {instancePath:instancePath+"/directories/" + key11.replace(/~/g, "~0").replace(/\//g, "~1")+"/verify",schemaPath:"#/properties/directories/additionalProperties/properties/verify/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.directories.additionalProperties.properties.verify.type,parentSchema:schema31.properties.directories.additionalProperties.properties.verify,data:data44};
if(vErrors === null){
vErrors = [err93];
}
else {
vErrors.push(err93);
}
errors++;
}
if(!((data44 === "content") || (data44 === "device"))){
const err94 = {instancePath:instancePath+"/directories/" + key11.replace(/~/g, "~0").replace(/\//g, "~1")+"/verify",schemaPath:"#/properties/directories/additionalProperties/properties/verify/enum",keyword:"enum",params:{allowedValues: schema31.properties.directories.additionalProperties.properties.verify.enum},message:"must be equal to one of the allowed values",schema:schema31.properties.directories.additionalProperties.properties.verify.enum,parentSchema:schema31.properties.directories.additionalProperties.properties.verify,data:data44};
if(vErrors === null){
vErrors = [err94];
}
else {
vErrors.push(err94);
}
errors++;
}
}
if(data34.allowInUse !== undefined){
let data45 = data34.allowInUse;
if(typeof data45 !== "boolean"){
const err95 = {instancePath:instancePath+"/directories/" + key11.replace(/~/g, "~0").replace(/\//g, "~1")+"/allowInUse",schemaPath:"#/properties/directories/additionalProperties/properties/allowInUse/type",keyword:"type",params:{type: "boolean"},message:"must be boolean",schema:schema31.properties.directories.additionalProperties.properties.allowInUse.type,parentSchema:schema31.properties.directories.additionalProperties.properties.allowInUse,data:data45};
if(vErrors === null){
vErrors = [err95];
}
else {
vErrors.push(err95);
}
errors++;
}
}
if(data34.allowLoss !== undefined){
let data46 = data34.allowLoss;
const _errs118 = errors;
let valid19 = false;
const _errs119 = errors;
if(typeof data46 !== "string"){
const err96 = {instancePath:instancePath+"/directories/" + key11.replace(/~/g, "~0").replace(/\//g, "~1")+"/allowLoss",schemaPath:"#/properties/directories/additionalProperties/properties/allowLoss/anyOf/0/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.directories.additionalProperties.properties.allowLoss.anyOf[0].type,parentSchema:schema31.properties.directories.additionalProperties.properties.allowLoss.anyOf[0],data:data46};
if(vErrors === null){
vErrors = [err96];
}
else {
vErrors.push(err96);
}
errors++;
}
if(!((((((((data46 === "symlinks") || (data46 === "hardLinks")) || (data46 === "modes")) || (data46 === "owners")) || (data46 === "xattrs")) || (data46 === "acls")) || (data46 === "specialFiles")) || (data46 === "flags"))){
const err97 = {instancePath:instancePath+"/directories/" + key11.replace(/~/g, "~0").replace(/\//g, "~1")+"/allowLoss",schemaPath:"#/properties/directories/additionalProperties/properties/allowLoss/anyOf/0/enum",keyword:"enum",params:{allowedValues: schema31.properties.directories.additionalProperties.properties.allowLoss.anyOf[0].enum},message:"must be equal to one of the allowed values",schema:schema31.properties.directories.additionalProperties.properties.allowLoss.anyOf[0].enum,parentSchema:schema31.properties.directories.additionalProperties.properties.allowLoss.anyOf[0],data:data46};
if(vErrors === null){
vErrors = [err97];
}
else {
vErrors.push(err97);
}
errors++;
}
var _valid2 = _errs119 === errors;
valid19 = valid19 || _valid2;
const _errs121 = errors;
if(Array.isArray(data46)){
const len2 = data46.length;
for(let i2=0; i2<len2; i2++){
let data47 = data46[i2];
if(typeof data47 !== "string"){
const err98 = {instancePath:instancePath+"/directories/" + key11.replace(/~/g, "~0").replace(/\//g, "~1")+"/allowLoss/" + i2,schemaPath:"#/properties/directories/additionalProperties/properties/allowLoss/anyOf/1/items/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.directories.additionalProperties.properties.allowLoss.anyOf[1].items.type,parentSchema:schema31.properties.directories.additionalProperties.properties.allowLoss.anyOf[1].items,data:data47};
if(vErrors === null){
vErrors = [err98];
}
else {
vErrors.push(err98);
}
errors++;
}
if(!((((((((data47 === "symlinks") || (data47 === "hardLinks")) || (data47 === "modes")) || (data47 === "owners")) || (data47 === "xattrs")) || (data47 === "acls")) || (data47 === "specialFiles")) || (data47 === "flags"))){
const err99 = {instancePath:instancePath+"/directories/" + key11.replace(/~/g, "~0").replace(/\//g, "~1")+"/allowLoss/" + i2,schemaPath:"#/properties/directories/additionalProperties/properties/allowLoss/anyOf/1/items/enum",keyword:"enum",params:{allowedValues: schema31.properties.directories.additionalProperties.properties.allowLoss.anyOf[1].items.enum},message:"must be equal to one of the allowed values",schema:schema31.properties.directories.additionalProperties.properties.allowLoss.anyOf[1].items.enum,parentSchema:schema31.properties.directories.additionalProperties.properties.allowLoss.anyOf[1].items,data:data47};
if(vErrors === null){
vErrors = [err99];
}
else {
vErrors.push(err99);
}
errors++;
}
}
}
else {
const err100 = {instancePath:instancePath+"/directories/" + key11.replace(/~/g, "~0").replace(/\//g, "~1")+"/allowLoss",schemaPath:"#/properties/directories/additionalProperties/properties/allowLoss/anyOf/1/type",keyword:"type",params:{type: "array"},message:"must be array",schema:schema31.properties.directories.additionalProperties.properties.allowLoss.anyOf[1].type,parentSchema:schema31.properties.directories.additionalProperties.properties.allowLoss.anyOf[1],data:data46};
if(vErrors === null){
vErrors = [err100];
}
else {
vErrors.push(err100);
}
errors++;
}
var _valid2 = _errs121 === errors;
valid19 = valid19 || _valid2;
if(!valid19){
const err101 = {instancePath:instancePath+"/directories/" + key11.replace(/~/g, "~0").replace(/\//g, "~1")+"/allowLoss",schemaPath:"#/properties/directories/additionalProperties/properties/allowLoss/anyOf",keyword:"anyOf",params:{},message:"must match a schema in anyOf",schema:schema31.properties.directories.additionalProperties.properties.allowLoss.anyOf,parentSchema:schema31.properties.directories.additionalProperties.properties.allowLoss,data:data46};
if(vErrors === null){
vErrors = [err101];
}
else {
vErrors.push(err101);
}
errors++;
}
else {
errors = _errs118;
if(vErrors !== null){
if(_errs118){
vErrors.length = _errs118;
}
else {
vErrors = null;
}
}
}
}
if(data34.allowProtected !== undefined){
let data48 = data34.allowProtected;
if(typeof data48 !== "boolean"){
const err102 = {instancePath:instancePath+"/directories/" + key11.replace(/~/g, "~0").replace(/\//g, "~1")+"/allowProtected",schemaPath:"#/properties/directories/additionalProperties/properties/allowProtected/type",keyword:"type",params:{type: "boolean"},message:"must be boolean",schema:schema31.properties.directories.additionalProperties.properties.allowProtected.type,parentSchema:schema31.properties.directories.additionalProperties.properties.allowProtected,data:data48};
if(vErrors === null){
vErrors = [err102];
}
else {
vErrors.push(err102);
}
errors++;
}
}
if(data34.description !== undefined){
let data49 = data34.description;
if(typeof data49 !== "string"){
const err103 = {instancePath:instancePath+"/directories/" + key11.replace(/~/g, "~0").replace(/\//g, "~1")+"/description",schemaPath:"#/properties/directories/additionalProperties/properties/description/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.directories.additionalProperties.properties.description.type,parentSchema:schema31.properties.directories.additionalProperties.properties.description,data:data49};
if(vErrors === null){
vErrors = [err103];
}
else {
vErrors.push(err103);
}
errors++;
}
}
if(data34.when !== undefined){
let data50 = data34.when;
if(typeof data50 === "string"){
if(data50.length < 1){
const err104 = {instancePath:instancePath+"/directories/" + key11.replace(/~/g, "~0").replace(/\//g, "~1")+"/when",schemaPath:"#/properties/directories/additionalProperties/properties/when/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.directories.additionalProperties.properties.when,data:data50};
if(vErrors === null){
vErrors = [err104];
}
else {
vErrors.push(err104);
}
errors++;
}
}
else {
const err105 = {instancePath:instancePath+"/directories/" + key11.replace(/~/g, "~0").replace(/\//g, "~1")+"/when",schemaPath:"#/properties/directories/additionalProperties/properties/when/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.directories.additionalProperties.properties.when.type,parentSchema:schema31.properties.directories.additionalProperties.properties.when,data:data50};
if(vErrors === null){
vErrors = [err105];
}
else {
vErrors.push(err105);
}
errors++;
}
}
if(data34.needs !== undefined){
let data51 = data34.needs;
const _errs132 = errors;
let valid22 = false;
const _errs133 = errors;
if(typeof data51 === "string"){
if(data51.length < 1){
const err106 = {instancePath:instancePath+"/directories/" + key11.replace(/~/g, "~0").replace(/\//g, "~1")+"/needs",schemaPath:"#/properties/directories/additionalProperties/properties/needs/anyOf/0/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.directories.additionalProperties.properties.needs.anyOf[0],data:data51};
if(vErrors === null){
vErrors = [err106];
}
else {
vErrors.push(err106);
}
errors++;
}
}
else {
const err107 = {instancePath:instancePath+"/directories/" + key11.replace(/~/g, "~0").replace(/\//g, "~1")+"/needs",schemaPath:"#/properties/directories/additionalProperties/properties/needs/anyOf/0/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.directories.additionalProperties.properties.needs.anyOf[0].type,parentSchema:schema31.properties.directories.additionalProperties.properties.needs.anyOf[0],data:data51};
if(vErrors === null){
vErrors = [err107];
}
else {
vErrors.push(err107);
}
errors++;
}
var _valid3 = _errs133 === errors;
valid22 = valid22 || _valid3;
const _errs135 = errors;
if(Array.isArray(data51)){
const len3 = data51.length;
for(let i3=0; i3<len3; i3++){
let data52 = data51[i3];
if(typeof data52 === "string"){
if(data52.length < 1){
const err108 = {instancePath:instancePath+"/directories/" + key11.replace(/~/g, "~0").replace(/\//g, "~1")+"/needs/" + i3,schemaPath:"#/properties/directories/additionalProperties/properties/needs/anyOf/1/items/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.directories.additionalProperties.properties.needs.anyOf[1].items,data:data52};
if(vErrors === null){
vErrors = [err108];
}
else {
vErrors.push(err108);
}
errors++;
}
}
else {
const err109 = {instancePath:instancePath+"/directories/" + key11.replace(/~/g, "~0").replace(/\//g, "~1")+"/needs/" + i3,schemaPath:"#/properties/directories/additionalProperties/properties/needs/anyOf/1/items/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.directories.additionalProperties.properties.needs.anyOf[1].items.type,parentSchema:schema31.properties.directories.additionalProperties.properties.needs.anyOf[1].items,data:data52};
if(vErrors === null){
vErrors = [err109];
}
else {
vErrors.push(err109);
}
errors++;
}
}
}
else {
const err110 = {instancePath:instancePath+"/directories/" + key11.replace(/~/g, "~0").replace(/\//g, "~1")+"/needs",schemaPath:"#/properties/directories/additionalProperties/properties/needs/anyOf/1/type",keyword:"type",params:{type: "array"},message:"must be array",schema:schema31.properties.directories.additionalProperties.properties.needs.anyOf[1].type,parentSchema:schema31.properties.directories.additionalProperties.properties.needs.anyOf[1],data:data51};
if(vErrors === null){
vErrors = [err110];
}
else {
vErrors.push(err110);
}
errors++;
}
var _valid3 = _errs135 === errors;
valid22 = valid22 || _valid3;
if(!valid22){
const err111 = {instancePath:instancePath+"/directories/" + key11.replace(/~/g, "~0").replace(/\//g, "~1")+"/needs",schemaPath:"#/properties/directories/additionalProperties/properties/needs/anyOf",keyword:"anyOf",params:{},message:"must match a schema in anyOf",schema:schema31.properties.directories.additionalProperties.properties.needs.anyOf,parentSchema:schema31.properties.directories.additionalProperties.properties.needs,data:data51};
if(vErrors === null){
vErrors = [err111];
}
else {
vErrors.push(err111);
}
errors++;
}
else {
errors = _errs132;
if(vErrors !== null){
if(_errs132){
vErrors.length = _errs132;
}
else {
vErrors = null;
}
}
}
}
}
else {
const err112 = {instancePath:instancePath+"/directories/" + key11.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/directories/additionalProperties/type",keyword:"type",params:{type: "object"},message:"must be object",schema:schema31.properties.directories.additionalProperties.type,parentSchema:schema31.properties.directories.additionalProperties,data:data34};
if(vErrors === null){
vErrors = [err112];
}
else {
vErrors.push(err112);
}
errors++;
}
}
}
else {
const err113 = {instancePath:instancePath+"/directories",schemaPath:"#/properties/directories/type",keyword:"type",params:{type: "object"},message:"must be object",schema:schema31.properties.directories.type,parentSchema:schema31.properties.directories,data:data33};
if(vErrors === null){
vErrors = [err113];
}
else {
vErrors.push(err113);
}
errors++;
}
}
if(data.stores !== undefined){
let data53 = data.stores;
if(data53 && typeof data53 == "object" && !Array.isArray(data53)){
for(const key13 in data53){
const _errs141 = errors;
if(typeof key13 === "string"){
if(!pattern6.test(key13)){
const err114 = {instancePath:instancePath+"/stores",schemaPath:"#/properties/stores/propertyNames/pattern",keyword:"pattern",params:{pattern: "^(?!remove:)[^\\u0000-\\u001f\\u007f-\\u009f]+$"},message:"must match pattern \""+"^(?!remove:)[^\\u0000-\\u001f\\u007f-\\u009f]+$"+"\"",schema:"^(?!remove:)[^\\u0000-\\u001f\\u007f-\\u009f]+$",parentSchema:schema31.properties.stores.propertyNames,data:key13,propertyName:key13};
if(vErrors === null){
vErrors = [err114];
}
else {
vErrors.push(err114);
}
errors++;
}
}
else {
const err115 = {instancePath:instancePath+"/stores",schemaPath:"#/properties/stores/propertyNames/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.stores.propertyNames.type,parentSchema:schema31.properties.stores.propertyNames,data:key13,propertyName:key13};
if(vErrors === null){
vErrors = [err115];
}
else {
vErrors.push(err115);
}
errors++;
}
var valid25 = _errs141 === errors;
if(!valid25){
const err116 = {instancePath:instancePath+"/stores",schemaPath:"#/properties/stores/propertyNames",keyword:"propertyNames",params:{propertyName: key13},message:"property name must be valid",schema:schema31.properties.stores.propertyNames,parentSchema:schema31.properties.stores,data:data53};
if(vErrors === null){
vErrors = [err116];
}
else {
vErrors.push(err116);
}
errors++;
}
}
for(const key14 in data53){
let data54 = data53[key14];
if(data54 && typeof data54 == "object" && !Array.isArray(data54)){
if(data54.type === undefined){
const err117 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/stores/additionalProperties/required",keyword:"required",params:{missingProperty: "type"},message:"must have required property '"+"type"+"'",schema:schema31.properties.stores.additionalProperties.required,parentSchema:schema31.properties.stores.additionalProperties,data:data54};
if(vErrors === null){
vErrors = [err117];
}
else {
vErrors.push(err117);
}
errors++;
}
for(const key15 in data54){
if(!(func1.call(schema31.properties.stores.additionalProperties.properties, key15))){
const err118 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/stores/additionalProperties/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key15},message:"must NOT have additional properties",schema:false,parentSchema:schema31.properties.stores.additionalProperties,data:data54};
if(vErrors === null){
vErrors = [err118];
}
else {
vErrors.push(err118);
}
errors++;
}
}
if(data54.type !== undefined){
let data55 = data54.type;
if(typeof data55 !== "string"){
const err119 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/type",schemaPath:"#/properties/stores/additionalProperties/properties/type/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.stores.additionalProperties.properties.type.type,parentSchema:schema31.properties.stores.additionalProperties.properties.type,data:data55};
if(vErrors === null){
vErrors = [err119];
}
else {
vErrors.push(err119);
}
errors++;
}
if(!(((((((((((((data55 === "plist") || (data55 === "json")) || (data55 === "yaml")) || (data55 === "toml")) || (data55 === "ini")) || (data55 === "dotenv")) || (data55 === "userDefaults")) || (data55 === "appGroupUserDefaults")) || (data55 === "fileSystem")) || (data55 === "appGroupFileSystem")) || (data55 === "encryptedFileSystem")) || (data55 === "keychain")) || (data55 === "custom"))){
const err120 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/type",schemaPath:"#/properties/stores/additionalProperties/properties/type/enum",keyword:"enum",params:{allowedValues: schema31.properties.stores.additionalProperties.properties.type.enum},message:"must be equal to one of the allowed values",schema:schema31.properties.stores.additionalProperties.properties.type.enum,parentSchema:schema31.properties.stores.additionalProperties.properties.type,data:data55};
if(vErrors === null){
vErrors = [err120];
}
else {
vErrors.push(err120);
}
errors++;
}
}
if(data54.path !== undefined){
let data56 = data54.path;
if(typeof data56 === "string"){
if(data56.length < 1){
const err121 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/path",schemaPath:"#/properties/stores/additionalProperties/properties/path/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.stores.additionalProperties.properties.path,data:data56};
if(vErrors === null){
vErrors = [err121];
}
else {
vErrors.push(err121);
}
errors++;
}
}
else {
const err122 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/path",schemaPath:"#/properties/stores/additionalProperties/properties/path/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.stores.additionalProperties.properties.path.type,parentSchema:schema31.properties.stores.additionalProperties.properties.path,data:data56};
if(vErrors === null){
vErrors = [err122];
}
else {
vErrors.push(err122);
}
errors++;
}
}
if(data54.dialect !== undefined){
let data57 = data54.dialect;
if(typeof data57 !== "string"){
const err123 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/dialect",schemaPath:"#/properties/stores/additionalProperties/properties/dialect/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.stores.additionalProperties.properties.dialect.type,parentSchema:schema31.properties.stores.additionalProperties.properties.dialect,data:data57};
if(vErrors === null){
vErrors = [err123];
}
else {
vErrors.push(err123);
}
errors++;
}
if(!((((((data57 === "plain") || (data57 === "git")) || (data57 === "npmrc")) || (data57 === "aws")) || (data57 === "dotenv")) || (data57 === "shell"))){
const err124 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/dialect",schemaPath:"#/properties/stores/additionalProperties/properties/dialect/enum",keyword:"enum",params:{allowedValues: schema31.properties.stores.additionalProperties.properties.dialect.enum},message:"must be equal to one of the allowed values",schema:schema31.properties.stores.additionalProperties.properties.dialect.enum,parentSchema:schema31.properties.stores.additionalProperties.properties.dialect,data:data57};
if(vErrors === null){
vErrors = [err124];
}
else {
vErrors.push(err124);
}
errors++;
}
}
if(data54.suite !== undefined){
let data58 = data54.suite;
if(typeof data58 === "string"){
if(data58.length < 1){
const err125 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/suite",schemaPath:"#/properties/stores/additionalProperties/properties/suite/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.stores.additionalProperties.properties.suite,data:data58};
if(vErrors === null){
vErrors = [err125];
}
else {
vErrors.push(err125);
}
errors++;
}
}
else {
const err126 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/suite",schemaPath:"#/properties/stores/additionalProperties/properties/suite/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.stores.additionalProperties.properties.suite.type,parentSchema:schema31.properties.stores.additionalProperties.properties.suite,data:data58};
if(vErrors === null){
vErrors = [err126];
}
else {
vErrors.push(err126);
}
errors++;
}
}
if(data54.group !== undefined){
let data59 = data54.group;
if(typeof data59 === "string"){
if(data59.length < 1){
const err127 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/group",schemaPath:"#/properties/stores/additionalProperties/properties/group/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.stores.additionalProperties.properties.group,data:data59};
if(vErrors === null){
vErrors = [err127];
}
else {
vErrors.push(err127);
}
errors++;
}
}
else {
const err128 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/group",schemaPath:"#/properties/stores/additionalProperties/properties/group/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.stores.additionalProperties.properties.group.type,parentSchema:schema31.properties.stores.additionalProperties.properties.group,data:data59};
if(vErrors === null){
vErrors = [err128];
}
else {
vErrors.push(err128);
}
errors++;
}
}
if(data54.directory !== undefined){
let data60 = data54.directory;
if(typeof data60 === "string"){
if(data60.length < 1){
const err129 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/directory",schemaPath:"#/properties/stores/additionalProperties/properties/directory/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.stores.additionalProperties.properties.directory,data:data60};
if(vErrors === null){
vErrors = [err129];
}
else {
vErrors.push(err129);
}
errors++;
}
}
else {
const err130 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/directory",schemaPath:"#/properties/stores/additionalProperties/properties/directory/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.stores.additionalProperties.properties.directory.type,parentSchema:schema31.properties.stores.additionalProperties.properties.directory,data:data60};
if(vErrors === null){
vErrors = [err130];
}
else {
vErrors.push(err130);
}
errors++;
}
}
if(data54.subDirectory !== undefined){
let data61 = data54.subDirectory;
if(typeof data61 === "string"){
if(data61.length < 1){
const err131 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/subDirectory",schemaPath:"#/properties/stores/additionalProperties/properties/subDirectory/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.stores.additionalProperties.properties.subDirectory,data:data61};
if(vErrors === null){
vErrors = [err131];
}
else {
vErrors.push(err131);
}
errors++;
}
}
else {
const err132 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/subDirectory",schemaPath:"#/properties/stores/additionalProperties/properties/subDirectory/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.stores.additionalProperties.properties.subDirectory.type,parentSchema:schema31.properties.stores.additionalProperties.properties.subDirectory,data:data61};
if(vErrors === null){
vErrors = [err132];
}
else {
vErrors.push(err132);
}
errors++;
}
}
if(data54.service !== undefined){
let data62 = data54.service;
if(typeof data62 === "string"){
if(data62.length < 1){
const err133 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/service",schemaPath:"#/properties/stores/additionalProperties/properties/service/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.stores.additionalProperties.properties.service,data:data62};
if(vErrors === null){
vErrors = [err133];
}
else {
vErrors.push(err133);
}
errors++;
}
}
else {
const err134 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/service",schemaPath:"#/properties/stores/additionalProperties/properties/service/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.stores.additionalProperties.properties.service.type,parentSchema:schema31.properties.stores.additionalProperties.properties.service,data:data62};
if(vErrors === null){
vErrors = [err134];
}
else {
vErrors.push(err134);
}
errors++;
}
}
if(data54.provider !== undefined){
let data63 = data54.provider;
if(typeof data63 === "string"){
if(data63.length < 1){
const err135 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/provider",schemaPath:"#/properties/stores/additionalProperties/properties/provider/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.stores.additionalProperties.properties.provider,data:data63};
if(vErrors === null){
vErrors = [err135];
}
else {
vErrors.push(err135);
}
errors++;
}
}
else {
const err136 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/provider",schemaPath:"#/properties/stores/additionalProperties/properties/provider/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.stores.additionalProperties.properties.provider.type,parentSchema:schema31.properties.stores.additionalProperties.properties.provider,data:data63};
if(vErrors === null){
vErrors = [err136];
}
else {
vErrors.push(err136);
}
errors++;
}
}
if(data54.options !== undefined){
let data64 = data54.options;
if(!(data64 && typeof data64 == "object" && !Array.isArray(data64))){
const err137 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/options",schemaPath:"#/properties/stores/additionalProperties/properties/options/type",keyword:"type",params:{type: "object"},message:"must be object",schema:schema31.properties.stores.additionalProperties.properties.options.type,parentSchema:schema31.properties.stores.additionalProperties.properties.options,data:data64};
if(vErrors === null){
vErrors = [err137];
}
else {
vErrors.push(err137);
}
errors++;
}
}
if(data54.cipher !== undefined){
let data65 = data54.cipher;
if(typeof data65 !== "string"){
const err138 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/cipher",schemaPath:"#/properties/stores/additionalProperties/properties/cipher/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.stores.additionalProperties.properties.cipher.type,parentSchema:schema31.properties.stores.additionalProperties.properties.cipher,data:data65};
if(vErrors === null){
vErrors = [err138];
}
else {
vErrors.push(err138);
}
errors++;
}
if(!((data65 === "chacha20-poly1305") || (data65 === "aes-256-gcm"))){
const err139 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/cipher",schemaPath:"#/properties/stores/additionalProperties/properties/cipher/enum",keyword:"enum",params:{allowedValues: schema31.properties.stores.additionalProperties.properties.cipher.enum},message:"must be equal to one of the allowed values",schema:schema31.properties.stores.additionalProperties.properties.cipher.enum,parentSchema:schema31.properties.stores.additionalProperties.properties.cipher,data:data65};
if(vErrors === null){
vErrors = [err139];
}
else {
vErrors.push(err139);
}
errors++;
}
}
if(data54.derivation !== undefined){
let data66 = data54.derivation;
if(typeof data66 !== "string"){
const err140 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/derivation",schemaPath:"#/properties/stores/additionalProperties/properties/derivation/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.stores.additionalProperties.properties.derivation.type,parentSchema:schema31.properties.stores.additionalProperties.properties.derivation,data:data66};
if(vErrors === null){
vErrors = [err140];
}
else {
vErrors.push(err140);
}
errors++;
}
if(!((data66 === "hkdf-sha256") || (data66 === "pbkdf2-sha256"))){
const err141 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/derivation",schemaPath:"#/properties/stores/additionalProperties/properties/derivation/enum",keyword:"enum",params:{allowedValues: schema31.properties.stores.additionalProperties.properties.derivation.enum},message:"must be equal to one of the allowed values",schema:schema31.properties.stores.additionalProperties.properties.derivation.enum,parentSchema:schema31.properties.stores.additionalProperties.properties.derivation,data:data66};
if(vErrors === null){
vErrors = [err141];
}
else {
vErrors.push(err141);
}
errors++;
}
}
if(data54.iterations !== undefined){
let data67 = data54.iterations;
if(!(((typeof data67 == "number") && (!(data67 % 1) && !isNaN(data67))) && (isFinite(data67)))){
const err142 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/iterations",schemaPath:"#/properties/stores/additionalProperties/properties/iterations/type",keyword:"type",params:{type: "integer"},message:"must be integer",schema:schema31.properties.stores.additionalProperties.properties.iterations.type,parentSchema:schema31.properties.stores.additionalProperties.properties.iterations,data:data67};
if(vErrors === null){
vErrors = [err142];
}
else {
vErrors.push(err142);
}
errors++;
}
if((typeof data67 == "number") && (isFinite(data67))){
if(data67 > 100000000 || isNaN(data67)){
const err143 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/iterations",schemaPath:"#/properties/stores/additionalProperties/properties/iterations/maximum",keyword:"maximum",params:{comparison: "<=", limit: 100000000},message:"must be <= 100000000",schema:100000000,parentSchema:schema31.properties.stores.additionalProperties.properties.iterations,data:data67};
if(vErrors === null){
vErrors = [err143];
}
else {
vErrors.push(err143);
}
errors++;
}
if(data67 < 1 || isNaN(data67)){
const err144 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/iterations",schemaPath:"#/properties/stores/additionalProperties/properties/iterations/minimum",keyword:"minimum",params:{comparison: ">=", limit: 1},message:"must be >= 1",schema:1,parentSchema:schema31.properties.stores.additionalProperties.properties.iterations,data:data67};
if(vErrors === null){
vErrors = [err144];
}
else {
vErrors.push(err144);
}
errors++;
}
}
}
if(data54.salt !== undefined){
let data68 = data54.salt;
if(typeof data68 !== "string"){
const err145 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/salt",schemaPath:"#/properties/stores/additionalProperties/properties/salt/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.stores.additionalProperties.properties.salt.type,parentSchema:schema31.properties.stores.additionalProperties.properties.salt,data:data68};
if(vErrors === null){
vErrors = [err145];
}
else {
vErrors.push(err145);
}
errors++;
}
}
if(data54.info !== undefined){
let data69 = data54.info;
if(typeof data69 !== "string"){
const err146 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/info",schemaPath:"#/properties/stores/additionalProperties/properties/info/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.stores.additionalProperties.properties.info.type,parentSchema:schema31.properties.stores.additionalProperties.properties.info,data:data69};
if(vErrors === null){
vErrors = [err146];
}
else {
vErrors.push(err146);
}
errors++;
}
}
if(data54.keyMaterial !== undefined){
let data70 = data54.keyMaterial;
const _errs178 = errors;
let valid28 = false;
const _errs179 = errors;
if(typeof data70 !== "string"){
const err147 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/0/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.stores.additionalProperties.properties.keyMaterial.anyOf[0].type,parentSchema:schema31.properties.stores.additionalProperties.properties.keyMaterial.anyOf[0],data:data70};
if(vErrors === null){
vErrors = [err147];
}
else {
vErrors.push(err147);
}
errors++;
}
if(!(data70 === "keychain")){
const err148 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/0/enum",keyword:"enum",params:{allowedValues: schema31.properties.stores.additionalProperties.properties.keyMaterial.anyOf[0].enum},message:"must be equal to one of the allowed values",schema:schema31.properties.stores.additionalProperties.properties.keyMaterial.anyOf[0].enum,parentSchema:schema31.properties.stores.additionalProperties.properties.keyMaterial.anyOf[0],data:data70};
if(vErrors === null){
vErrors = [err148];
}
else {
vErrors.push(err148);
}
errors++;
}
var _valid4 = _errs179 === errors;
valid28 = valid28 || _valid4;
const _errs181 = errors;
if(data70 && typeof data70 == "object" && !Array.isArray(data70)){
if(Object.keys(data70).length > 1){
const err149 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/1/maxProperties",keyword:"maxProperties",params:{limit: 1},message:"must NOT have more than 1 properties",schema:1,parentSchema:schema31.properties.stores.additionalProperties.properties.keyMaterial.anyOf[1],data:data70};
if(vErrors === null){
vErrors = [err149];
}
else {
vErrors.push(err149);
}
errors++;
}
if(Object.keys(data70).length < 1){
const err150 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/1/minProperties",keyword:"minProperties",params:{limit: 1},message:"must NOT have fewer than 1 properties",schema:1,parentSchema:schema31.properties.stores.additionalProperties.properties.keyMaterial.anyOf[1],data:data70};
if(vErrors === null){
vErrors = [err150];
}
else {
vErrors.push(err150);
}
errors++;
}
for(const key16 in data70){
if(!(((((key16 === "keychain") || (key16 === "env")) || (key16 === "file")) || (key16 === "command")) || (key16 === "provider"))){
const err151 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/1/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key16},message:"must NOT have additional properties",schema:false,parentSchema:schema31.properties.stores.additionalProperties.properties.keyMaterial.anyOf[1],data:data70};
if(vErrors === null){
vErrors = [err151];
}
else {
vErrors.push(err151);
}
errors++;
}
}
if(data70.keychain !== undefined){
let data71 = data70.keychain;
if(data71 && typeof data71 == "object" && !Array.isArray(data71)){
for(const key17 in data71){
if(!((key17 === "service") || (key17 === "account"))){
const err152 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial/keychain",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/1/properties/keychain/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key17},message:"must NOT have additional properties",schema:false,parentSchema:schema31.properties.stores.additionalProperties.properties.keyMaterial.anyOf[1].properties.keychain,data:data71};
if(vErrors === null){
vErrors = [err152];
}
else {
vErrors.push(err152);
}
errors++;
}
}
if(data71.service !== undefined){
let data72 = data71.service;
if(typeof data72 === "string"){
if(data72.length < 1){
const err153 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial/keychain/service",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/1/properties/keychain/properties/service/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.stores.additionalProperties.properties.keyMaterial.anyOf[1].properties.keychain.properties.service,data:data72};
if(vErrors === null){
vErrors = [err153];
}
else {
vErrors.push(err153);
}
errors++;
}
}
else {
const err154 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial/keychain/service",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/1/properties/keychain/properties/service/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.stores.additionalProperties.properties.keyMaterial.anyOf[1].properties.keychain.properties.service.type,parentSchema:schema31.properties.stores.additionalProperties.properties.keyMaterial.anyOf[1].properties.keychain.properties.service,data:data72};
if(vErrors === null){
vErrors = [err154];
}
else {
vErrors.push(err154);
}
errors++;
}
}
if(data71.account !== undefined){
let data73 = data71.account;
if(typeof data73 === "string"){
if(data73.length < 1){
const err155 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial/keychain/account",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/1/properties/keychain/properties/account/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.stores.additionalProperties.properties.keyMaterial.anyOf[1].properties.keychain.properties.account,data:data73};
if(vErrors === null){
vErrors = [err155];
}
else {
vErrors.push(err155);
}
errors++;
}
}
else {
const err156 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial/keychain/account",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/1/properties/keychain/properties/account/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.stores.additionalProperties.properties.keyMaterial.anyOf[1].properties.keychain.properties.account.type,parentSchema:schema31.properties.stores.additionalProperties.properties.keyMaterial.anyOf[1].properties.keychain.properties.account,data:data73};
if(vErrors === null){
vErrors = [err156];
}
else {
vErrors.push(err156);
}
errors++;
}
}
}
else {
const err157 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial/keychain",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/1/properties/keychain/type",keyword:"type",params:{type: "object"},message:"must be object",schema:schema31.properties.stores.additionalProperties.properties.keyMaterial.anyOf[1].properties.keychain.type,parentSchema:schema31.properties.stores.additionalProperties.properties.keyMaterial.anyOf[1].properties.keychain,data:data71};
if(vErrors === null){
vErrors = [err157];
}
else {
vErrors.push(err157);
}
errors++;
}
}
if(data70.env !== undefined){
let data74 = data70.env;
if(typeof data74 === "string"){
if(data74.length < 1){
const err158 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial/env",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/1/properties/env/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.stores.additionalProperties.properties.keyMaterial.anyOf[1].properties.env,data:data74};
if(vErrors === null){
vErrors = [err158];
}
else {
vErrors.push(err158);
}
errors++;
}
}
else {
const err159 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial/env",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/1/properties/env/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.stores.additionalProperties.properties.keyMaterial.anyOf[1].properties.env.type,parentSchema:schema31.properties.stores.additionalProperties.properties.keyMaterial.anyOf[1].properties.env,data:data74};
if(vErrors === null){
vErrors = [err159];
}
else {
vErrors.push(err159);
}
errors++;
}
}
if(data70.file !== undefined){
let data75 = data70.file;
if(typeof data75 === "string"){
if(data75.length < 1){
const err160 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial/file",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/1/properties/file/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.stores.additionalProperties.properties.keyMaterial.anyOf[1].properties.file,data:data75};
if(vErrors === null){
vErrors = [err160];
}
else {
vErrors.push(err160);
}
errors++;
}
}
else {
const err161 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial/file",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/1/properties/file/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.stores.additionalProperties.properties.keyMaterial.anyOf[1].properties.file.type,parentSchema:schema31.properties.stores.additionalProperties.properties.keyMaterial.anyOf[1].properties.file,data:data75};
if(vErrors === null){
vErrors = [err161];
}
else {
vErrors.push(err161);
}
errors++;
}
}
if(data70.command !== undefined){
let data76 = data70.command;
if(Array.isArray(data76)){
if(data76.length < 1){
const err162 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial/command",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/1/properties/command/minItems",keyword:"minItems",params:{limit: 1},message:"must NOT have fewer than 1 items",schema:1,parentSchema:schema31.properties.stores.additionalProperties.properties.keyMaterial.anyOf[1].properties.command,data:data76};
if(vErrors === null){
vErrors = [err162];
}
else {
vErrors.push(err162);
}
errors++;
}
const len4 = data76.length;
for(let i4=0; i4<len4; i4++){
let data77 = data76[i4];
if(typeof data77 !== "string"){
const err163 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial/command/" + i4,schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/1/properties/command/items/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.stores.additionalProperties.properties.keyMaterial.anyOf[1].properties.command.items.type,parentSchema:schema31.properties.stores.additionalProperties.properties.keyMaterial.anyOf[1].properties.command.items,data:data77};
if(vErrors === null){
vErrors = [err163];
}
else {
vErrors.push(err163);
}
errors++;
}
}
}
else {
const err164 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial/command",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/1/properties/command/type",keyword:"type",params:{type: "array"},message:"must be array",schema:schema31.properties.stores.additionalProperties.properties.keyMaterial.anyOf[1].properties.command.type,parentSchema:schema31.properties.stores.additionalProperties.properties.keyMaterial.anyOf[1].properties.command,data:data76};
if(vErrors === null){
vErrors = [err164];
}
else {
vErrors.push(err164);
}
errors++;
}
}
if(data70.provider !== undefined){
let data78 = data70.provider;
if(typeof data78 === "string"){
if(data78.length < 1){
const err165 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial/provider",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/1/properties/provider/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.stores.additionalProperties.properties.keyMaterial.anyOf[1].properties.provider,data:data78};
if(vErrors === null){
vErrors = [err165];
}
else {
vErrors.push(err165);
}
errors++;
}
}
else {
const err166 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial/provider",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/1/properties/provider/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.stores.additionalProperties.properties.keyMaterial.anyOf[1].properties.provider.type,parentSchema:schema31.properties.stores.additionalProperties.properties.keyMaterial.anyOf[1].properties.provider,data:data78};
if(vErrors === null){
vErrors = [err166];
}
else {
vErrors.push(err166);
}
errors++;
}
}
}
else {
const err167 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf/1/type",keyword:"type",params:{type: "object"},message:"must be object",schema:schema31.properties.stores.additionalProperties.properties.keyMaterial.anyOf[1].type,parentSchema:schema31.properties.stores.additionalProperties.properties.keyMaterial.anyOf[1],data:data70};
if(vErrors === null){
vErrors = [err167];
}
else {
vErrors.push(err167);
}
errors++;
}
var _valid4 = _errs181 === errors;
valid28 = valid28 || _valid4;
if(!valid28){
const err168 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/keyMaterial",schemaPath:"#/properties/stores/additionalProperties/properties/keyMaterial/anyOf",keyword:"anyOf",params:{},message:"must match a schema in anyOf",schema:schema31.properties.stores.additionalProperties.properties.keyMaterial.anyOf,parentSchema:schema31.properties.stores.additionalProperties.properties.keyMaterial,data:data70};
if(vErrors === null){
vErrors = [err168];
}
else {
vErrors.push(err168);
}
errors++;
}
else {
errors = _errs178;
if(vErrors !== null){
if(_errs178){
vErrors.length = _errs178;
}
else {
vErrors = null;
}
}
}
}
if(data54.accessibility !== undefined){
let data79 = data54.accessibility;
if(typeof data79 !== "string"){
const err169 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/accessibility",schemaPath:"#/properties/stores/additionalProperties/properties/accessibility/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.stores.additionalProperties.properties.accessibility.type,parentSchema:schema31.properties.stores.additionalProperties.properties.accessibility,data:data79};
if(vErrors === null){
vErrors = [err169];
}
else {
vErrors.push(err169);
}
errors++;
}
if(!(((((((data79 === "whenUnlocked") || (data79 === "whenUnlockedThisDeviceOnly")) || (data79 === "afterFirstUnlock")) || (data79 === "afterFirstUnlockThisDeviceOnly")) || (data79 === "always")) || (data79 === "alwaysThisDeviceOnly")) || (data79 === "whenPasscodeSetThisDeviceOnly"))){
const err170 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/accessibility",schemaPath:"#/properties/stores/additionalProperties/properties/accessibility/enum",keyword:"enum",params:{allowedValues: schema31.properties.stores.additionalProperties.properties.accessibility.enum},message:"must be equal to one of the allowed values",schema:schema31.properties.stores.additionalProperties.properties.accessibility.enum,parentSchema:schema31.properties.stores.additionalProperties.properties.accessibility,data:data79};
if(vErrors === null){
vErrors = [err170];
}
else {
vErrors.push(err170);
}
errors++;
}
}
if(data54.accessControl !== undefined){
let data80 = data54.accessControl;
if(typeof data80 !== "string"){
const err171 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/accessControl",schemaPath:"#/properties/stores/additionalProperties/properties/accessControl/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.stores.additionalProperties.properties.accessControl.type,parentSchema:schema31.properties.stores.additionalProperties.properties.accessControl,data:data80};
if(vErrors === null){
vErrors = [err171];
}
else {
vErrors.push(err171);
}
errors++;
}
if(!((((((data80 === "userPresence") || (data80 === "biometryAny")) || (data80 === "biometryCurrentSet")) || (data80 === "devicePasscode")) || (data80 === "biometryAnyOrDevicePasscode")) || (data80 === "biometryCurrentSetOrDevicePasscode"))){
const err172 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/accessControl",schemaPath:"#/properties/stores/additionalProperties/properties/accessControl/enum",keyword:"enum",params:{allowedValues: schema31.properties.stores.additionalProperties.properties.accessControl.enum},message:"must be equal to one of the allowed values",schema:schema31.properties.stores.additionalProperties.properties.accessControl.enum,parentSchema:schema31.properties.stores.additionalProperties.properties.accessControl,data:data80};
if(vErrors === null){
vErrors = [err172];
}
else {
vErrors.push(err172);
}
errors++;
}
}
if(data54.enforce !== undefined){
let data81 = data54.enforce;
if(typeof data81 !== "boolean"){
const err173 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1")+"/enforce",schemaPath:"#/properties/stores/additionalProperties/properties/enforce/type",keyword:"type",params:{type: "boolean"},message:"must be boolean",schema:schema31.properties.stores.additionalProperties.properties.enforce.type,parentSchema:schema31.properties.stores.additionalProperties.properties.enforce,data:data81};
if(vErrors === null){
vErrors = [err173];
}
else {
vErrors.push(err173);
}
errors++;
}
}
}
else {
const err174 = {instancePath:instancePath+"/stores/" + key14.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/stores/additionalProperties/type",keyword:"type",params:{type: "object"},message:"must be object",schema:schema31.properties.stores.additionalProperties.type,parentSchema:schema31.properties.stores.additionalProperties,data:data54};
if(vErrors === null){
vErrors = [err174];
}
else {
vErrors.push(err174);
}
errors++;
}
}
}
else {
const err175 = {instancePath:instancePath+"/stores",schemaPath:"#/properties/stores/type",keyword:"type",params:{type: "object"},message:"must be object",schema:schema31.properties.stores.type,parentSchema:schema31.properties.stores,data:data53};
if(vErrors === null){
vErrors = [err175];
}
else {
vErrors.push(err175);
}
errors++;
}
}
if(data.keys !== undefined){
let data82 = data.keys;
if(data82 && typeof data82 == "object" && !Array.isArray(data82)){
for(const key18 in data82){
const _errs209 = errors;
if(typeof key18 === "string"){
if(!pattern6.test(key18)){
const err176 = {instancePath:instancePath+"/keys",schemaPath:"#/properties/keys/propertyNames/pattern",keyword:"pattern",params:{pattern: "^(?!remove:)[^\\u0000-\\u001f\\u007f-\\u009f]+$"},message:"must match pattern \""+"^(?!remove:)[^\\u0000-\\u001f\\u007f-\\u009f]+$"+"\"",schema:"^(?!remove:)[^\\u0000-\\u001f\\u007f-\\u009f]+$",parentSchema:schema31.properties.keys.propertyNames,data:key18,propertyName:key18};
if(vErrors === null){
vErrors = [err176];
}
else {
vErrors.push(err176);
}
errors++;
}
}
else {
const err177 = {instancePath:instancePath+"/keys",schemaPath:"#/properties/keys/propertyNames/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.propertyNames.type,parentSchema:schema31.properties.keys.propertyNames,data:key18,propertyName:key18};
if(vErrors === null){
vErrors = [err177];
}
else {
vErrors.push(err177);
}
errors++;
}
var valid33 = _errs209 === errors;
if(!valid33){
const err178 = {instancePath:instancePath+"/keys",schemaPath:"#/properties/keys/propertyNames",keyword:"propertyNames",params:{propertyName: key18},message:"property name must be valid",schema:schema31.properties.keys.propertyNames,parentSchema:schema31.properties.keys,data:data82};
if(vErrors === null){
vErrors = [err178];
}
else {
vErrors.push(err178);
}
errors++;
}
}
for(const key19 in data82){
let data83 = data82[key19];
if(data83 && typeof data83 == "object" && !Array.isArray(data83)){
if(data83.store === undefined){
const err179 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/keys/additionalProperties/required",keyword:"required",params:{missingProperty: "store"},message:"must have required property '"+"store"+"'",schema:schema31.properties.keys.additionalProperties.required,parentSchema:schema31.properties.keys.additionalProperties,data:data83};
if(vErrors === null){
vErrors = [err179];
}
else {
vErrors.push(err179);
}
errors++;
}
for(const key20 in data83){
if(!(func1.call(schema31.properties.keys.additionalProperties.properties, key20))){
const err180 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/keys/additionalProperties/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key20},message:"must NOT have additional properties",schema:false,parentSchema:schema31.properties.keys.additionalProperties,data:data83};
if(vErrors === null){
vErrors = [err180];
}
else {
vErrors.push(err180);
}
errors++;
}
}
if(data83.store !== undefined){
let data84 = data83.store;
if(typeof data84 === "string"){
if(data84.length < 1){
const err181 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/store",schemaPath:"#/properties/keys/additionalProperties/properties/store/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.store,data:data84};
if(vErrors === null){
vErrors = [err181];
}
else {
vErrors.push(err181);
}
errors++;
}
}
else {
const err182 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/store",schemaPath:"#/properties/keys/additionalProperties/properties/store/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.store.type,parentSchema:schema31.properties.keys.additionalProperties.properties.store,data:data84};
if(vErrors === null){
vErrors = [err182];
}
else {
vErrors.push(err182);
}
errors++;
}
}
if(data83.key !== undefined){
let data85 = data83.key;
const _errs218 = errors;
let valid36 = false;
const _errs219 = errors;
if(typeof data85 !== "string"){
const err183 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/key",schemaPath:"#/properties/keys/additionalProperties/properties/key/anyOf/0/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.key.anyOf[0].type,parentSchema:schema31.properties.keys.additionalProperties.properties.key.anyOf[0],data:data85};
if(vErrors === null){
vErrors = [err183];
}
else {
vErrors.push(err183);
}
errors++;
}
var _valid5 = _errs219 === errors;
valid36 = valid36 || _valid5;
const _errs221 = errors;
if(Array.isArray(data85)){
if(data85.length > 256){
const err184 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/key",schemaPath:"#/properties/keys/additionalProperties/properties/key/anyOf/1/maxItems",keyword:"maxItems",params:{limit: 256},message:"must NOT have more than 256 items",schema:256,parentSchema:schema31.properties.keys.additionalProperties.properties.key.anyOf[1],data:data85};
if(vErrors === null){
vErrors = [err184];
}
else {
vErrors.push(err184);
}
errors++;
}
if(data85.length < 1){
const err185 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/key",schemaPath:"#/properties/keys/additionalProperties/properties/key/anyOf/1/minItems",keyword:"minItems",params:{limit: 1},message:"must NOT have fewer than 1 items",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.key.anyOf[1],data:data85};
if(vErrors === null){
vErrors = [err185];
}
else {
vErrors.push(err185);
}
errors++;
}
const len5 = data85.length;
for(let i5=0; i5<len5; i5++){
let data86 = data85[i5];
if(typeof data86 !== "string"){
const err186 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/key/" + i5,schemaPath:"#/properties/keys/additionalProperties/properties/key/anyOf/1/items/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.key.anyOf[1].items.type,parentSchema:schema31.properties.keys.additionalProperties.properties.key.anyOf[1].items,data:data86};
if(vErrors === null){
vErrors = [err186];
}
else {
vErrors.push(err186);
}
errors++;
}
}
}
else {
const err187 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/key",schemaPath:"#/properties/keys/additionalProperties/properties/key/anyOf/1/type",keyword:"type",params:{type: "array"},message:"must be array",schema:schema31.properties.keys.additionalProperties.properties.key.anyOf[1].type,parentSchema:schema31.properties.keys.additionalProperties.properties.key.anyOf[1],data:data85};
if(vErrors === null){
vErrors = [err187];
}
else {
vErrors.push(err187);
}
errors++;
}
var _valid5 = _errs221 === errors;
valid36 = valid36 || _valid5;
if(!valid36){
const err188 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/key",schemaPath:"#/properties/keys/additionalProperties/properties/key/anyOf",keyword:"anyOf",params:{},message:"must match a schema in anyOf",schema:schema31.properties.keys.additionalProperties.properties.key.anyOf,parentSchema:schema31.properties.keys.additionalProperties.properties.key,data:data85};
if(vErrors === null){
vErrors = [err188];
}
else {
vErrors.push(err188);
}
errors++;
}
else {
errors = _errs218;
if(vErrors !== null){
if(_errs218){
vErrors.length = _errs218;
}
else {
vErrors = null;
}
}
}
}
if(data83.type !== undefined){
let data87 = data83.type;
if(typeof data87 !== "string"){
const err189 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/type",schemaPath:"#/properties/keys/additionalProperties/properties/type/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.type.type,parentSchema:schema31.properties.keys.additionalProperties.properties.type,data:data87};
if(vErrors === null){
vErrors = [err189];
}
else {
vErrors.push(err189);
}
errors++;
}
if(!((((((((data87 === "string") || (data87 === "integer")) || (data87 === "number")) || (data87 === "boolean")) || (data87 === "date")) || (data87 === "data")) || (data87 === "array")) || (data87 === "object"))){
const err190 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/type",schemaPath:"#/properties/keys/additionalProperties/properties/type/enum",keyword:"enum",params:{allowedValues: schema31.properties.keys.additionalProperties.properties.type.enum},message:"must be equal to one of the allowed values",schema:schema31.properties.keys.additionalProperties.properties.type.enum,parentSchema:schema31.properties.keys.additionalProperties.properties.type,data:data87};
if(vErrors === null){
vErrors = [err190];
}
else {
vErrors.push(err190);
}
errors++;
}
}
if(data83.schema !== undefined){
let data88 = data83.schema;
if(!(data88 && typeof data88 == "object" && !Array.isArray(data88))){
const err191 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/schema",schemaPath:"#/properties/keys/additionalProperties/properties/schema/type",keyword:"type",params:{type: "object"},message:"must be object",schema:schema31.properties.keys.additionalProperties.properties.schema.type,parentSchema:schema31.properties.keys.additionalProperties.properties.schema,data:data88};
if(vErrors === null){
vErrors = [err191];
}
else {
vErrors.push(err191);
}
errors++;
}
}
if(data83.serializer !== undefined){
let data89 = data83.serializer;
if(typeof data89 === "string"){
if(data89.length < 1){
const err192 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/serializer",schemaPath:"#/properties/keys/additionalProperties/properties/serializer/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.serializer,data:data89};
if(vErrors === null){
vErrors = [err192];
}
else {
vErrors.push(err192);
}
errors++;
}
}
else {
const err193 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/serializer",schemaPath:"#/properties/keys/additionalProperties/properties/serializer/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.serializer.type,parentSchema:schema31.properties.keys.additionalProperties.properties.serializer,data:data89};
if(vErrors === null){
vErrors = [err193];
}
else {
vErrors.push(err193);
}
errors++;
}
}
if(data83.security !== undefined){
let data90 = data83.security;
const _errs232 = errors;
let valid39 = false;
const _errs233 = errors;
if(typeof data90 !== "string"){
const err194 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/0/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.security.anyOf[0].type,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[0],data:data90};
if(vErrors === null){
vErrors = [err194];
}
else {
vErrors.push(err194);
}
errors++;
}
if(!(((data90 === "none") || (data90 === "keychain")) || (data90 === "encrypted"))){
const err195 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/0/enum",keyword:"enum",params:{allowedValues: schema31.properties.keys.additionalProperties.properties.security.anyOf[0].enum},message:"must be equal to one of the allowed values",schema:schema31.properties.keys.additionalProperties.properties.security.anyOf[0].enum,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[0],data:data90};
if(vErrors === null){
vErrors = [err195];
}
else {
vErrors.push(err195);
}
errors++;
}
var _valid6 = _errs233 === errors;
valid39 = valid39 || _valid6;
const _errs235 = errors;
if(data90 && typeof data90 == "object" && !Array.isArray(data90)){
if(data90.type === undefined){
const err196 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/1/required",keyword:"required",params:{missingProperty: "type"},message:"must have required property '"+"type"+"'",schema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].required,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1],data:data90};
if(vErrors === null){
vErrors = [err196];
}
else {
vErrors.push(err196);
}
errors++;
}
for(const key21 in data90){
if(!(func1.call(schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties, key21))){
const err197 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/1/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key21},message:"must NOT have additional properties",schema:false,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1],data:data90};
if(vErrors === null){
vErrors = [err197];
}
else {
vErrors.push(err197);
}
errors++;
}
}
if(data90.type !== undefined){
let data91 = data90.type;
if(typeof data91 !== "string"){
const err198 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/type",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/1/properties/type/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.type.type,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.type,data:data91};
if(vErrors === null){
vErrors = [err198];
}
else {
vErrors.push(err198);
}
errors++;
}
if(!(((data91 === "none") || (data91 === "keychain")) || (data91 === "encrypted"))){
const err199 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/type",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/1/properties/type/enum",keyword:"enum",params:{allowedValues: schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.type.enum},message:"must be equal to one of the allowed values",schema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.type.enum,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.type,data:data91};
if(vErrors === null){
vErrors = [err199];
}
else {
vErrors.push(err199);
}
errors++;
}
}
if(data90.cipher !== undefined){
let data92 = data90.cipher;
if(typeof data92 !== "string"){
const err200 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/cipher",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/1/properties/cipher/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.cipher.type,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.cipher,data:data92};
if(vErrors === null){
vErrors = [err200];
}
else {
vErrors.push(err200);
}
errors++;
}
if(!((data92 === "chacha20-poly1305") || (data92 === "aes-256-gcm"))){
const err201 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/cipher",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/1/properties/cipher/enum",keyword:"enum",params:{allowedValues: schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.cipher.enum},message:"must be equal to one of the allowed values",schema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.cipher.enum,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.cipher,data:data92};
if(vErrors === null){
vErrors = [err201];
}
else {
vErrors.push(err201);
}
errors++;
}
}
if(data90.derivation !== undefined){
let data93 = data90.derivation;
if(typeof data93 !== "string"){
const err202 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/derivation",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/1/properties/derivation/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.derivation.type,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.derivation,data:data93};
if(vErrors === null){
vErrors = [err202];
}
else {
vErrors.push(err202);
}
errors++;
}
if(!((data93 === "hkdf-sha256") || (data93 === "pbkdf2-sha256"))){
const err203 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/derivation",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/1/properties/derivation/enum",keyword:"enum",params:{allowedValues: schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.derivation.enum},message:"must be equal to one of the allowed values",schema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.derivation.enum,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.derivation,data:data93};
if(vErrors === null){
vErrors = [err203];
}
else {
vErrors.push(err203);
}
errors++;
}
}
if(data90.iterations !== undefined){
let data94 = data90.iterations;
if(!(((typeof data94 == "number") && (!(data94 % 1) && !isNaN(data94))) && (isFinite(data94)))){
const err204 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/iterations",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/1/properties/iterations/type",keyword:"type",params:{type: "integer"},message:"must be integer",schema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.iterations.type,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.iterations,data:data94};
if(vErrors === null){
vErrors = [err204];
}
else {
vErrors.push(err204);
}
errors++;
}
if((typeof data94 == "number") && (isFinite(data94))){
if(data94 > 100000000 || isNaN(data94)){
const err205 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/iterations",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/1/properties/iterations/maximum",keyword:"maximum",params:{comparison: "<=", limit: 100000000},message:"must be <= 100000000",schema:100000000,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.iterations,data:data94};
if(vErrors === null){
vErrors = [err205];
}
else {
vErrors.push(err205);
}
errors++;
}
if(data94 < 1 || isNaN(data94)){
const err206 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/iterations",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/1/properties/iterations/minimum",keyword:"minimum",params:{comparison: ">=", limit: 1},message:"must be >= 1",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.iterations,data:data94};
if(vErrors === null){
vErrors = [err206];
}
else {
vErrors.push(err206);
}
errors++;
}
}
}
if(data90.salt !== undefined){
let data95 = data90.salt;
if(typeof data95 !== "string"){
const err207 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/salt",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/1/properties/salt/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.salt.type,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.salt,data:data95};
if(vErrors === null){
vErrors = [err207];
}
else {
vErrors.push(err207);
}
errors++;
}
}
if(data90.info !== undefined){
let data96 = data90.info;
if(typeof data96 !== "string"){
const err208 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/info",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/1/properties/info/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.info.type,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.info,data:data96};
if(vErrors === null){
vErrors = [err208];
}
else {
vErrors.push(err208);
}
errors++;
}
}
if(data90.keyMaterial !== undefined){
let data97 = data90.keyMaterial;
const _errs251 = errors;
let valid41 = false;
const _errs252 = errors;
if(typeof data97 !== "string"){
const err209 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/0/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[0].type,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[0],data:data97};
if(vErrors === null){
vErrors = [err209];
}
else {
vErrors.push(err209);
}
errors++;
}
if(!(data97 === "keychain")){
const err210 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/0/enum",keyword:"enum",params:{allowedValues: schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[0].enum},message:"must be equal to one of the allowed values",schema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[0].enum,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[0],data:data97};
if(vErrors === null){
vErrors = [err210];
}
else {
vErrors.push(err210);
}
errors++;
}
var _valid7 = _errs252 === errors;
valid41 = valid41 || _valid7;
const _errs254 = errors;
if(data97 && typeof data97 == "object" && !Array.isArray(data97)){
if(Object.keys(data97).length > 1){
const err211 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/maxProperties",keyword:"maxProperties",params:{limit: 1},message:"must NOT have more than 1 properties",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1],data:data97};
if(vErrors === null){
vErrors = [err211];
}
else {
vErrors.push(err211);
}
errors++;
}
if(Object.keys(data97).length < 1){
const err212 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/minProperties",keyword:"minProperties",params:{limit: 1},message:"must NOT have fewer than 1 properties",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1],data:data97};
if(vErrors === null){
vErrors = [err212];
}
else {
vErrors.push(err212);
}
errors++;
}
for(const key22 in data97){
if(!(((((key22 === "keychain") || (key22 === "env")) || (key22 === "file")) || (key22 === "command")) || (key22 === "provider"))){
const err213 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key22},message:"must NOT have additional properties",schema:false,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1],data:data97};
if(vErrors === null){
vErrors = [err213];
}
else {
vErrors.push(err213);
}
errors++;
}
}
if(data97.keychain !== undefined){
let data98 = data97.keychain;
if(data98 && typeof data98 == "object" && !Array.isArray(data98)){
for(const key23 in data98){
if(!((key23 === "service") || (key23 === "account"))){
const err214 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/keychain",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/keychain/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key23},message:"must NOT have additional properties",schema:false,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.keychain,data:data98};
if(vErrors === null){
vErrors = [err214];
}
else {
vErrors.push(err214);
}
errors++;
}
}
if(data98.service !== undefined){
let data99 = data98.service;
if(typeof data99 === "string"){
if(data99.length < 1){
const err215 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/keychain/service",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/keychain/properties/service/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.keychain.properties.service,data:data99};
if(vErrors === null){
vErrors = [err215];
}
else {
vErrors.push(err215);
}
errors++;
}
}
else {
const err216 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/keychain/service",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/keychain/properties/service/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.keychain.properties.service.type,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.keychain.properties.service,data:data99};
if(vErrors === null){
vErrors = [err216];
}
else {
vErrors.push(err216);
}
errors++;
}
}
if(data98.account !== undefined){
let data100 = data98.account;
if(typeof data100 === "string"){
if(data100.length < 1){
const err217 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/keychain/account",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/keychain/properties/account/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.keychain.properties.account,data:data100};
if(vErrors === null){
vErrors = [err217];
}
else {
vErrors.push(err217);
}
errors++;
}
}
else {
const err218 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/keychain/account",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/keychain/properties/account/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.keychain.properties.account.type,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.keychain.properties.account,data:data100};
if(vErrors === null){
vErrors = [err218];
}
else {
vErrors.push(err218);
}
errors++;
}
}
}
else {
const err219 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/keychain",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/keychain/type",keyword:"type",params:{type: "object"},message:"must be object",schema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.keychain.type,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.keychain,data:data98};
if(vErrors === null){
vErrors = [err219];
}
else {
vErrors.push(err219);
}
errors++;
}
}
if(data97.env !== undefined){
let data101 = data97.env;
if(typeof data101 === "string"){
if(data101.length < 1){
const err220 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/env",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/env/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.env,data:data101};
if(vErrors === null){
vErrors = [err220];
}
else {
vErrors.push(err220);
}
errors++;
}
}
else {
const err221 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/env",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/env/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.env.type,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.env,data:data101};
if(vErrors === null){
vErrors = [err221];
}
else {
vErrors.push(err221);
}
errors++;
}
}
if(data97.file !== undefined){
let data102 = data97.file;
if(typeof data102 === "string"){
if(data102.length < 1){
const err222 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/file",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/file/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.file,data:data102};
if(vErrors === null){
vErrors = [err222];
}
else {
vErrors.push(err222);
}
errors++;
}
}
else {
const err223 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/file",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/file/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.file.type,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.file,data:data102};
if(vErrors === null){
vErrors = [err223];
}
else {
vErrors.push(err223);
}
errors++;
}
}
if(data97.command !== undefined){
let data103 = data97.command;
if(Array.isArray(data103)){
if(data103.length < 1){
const err224 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/command",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/command/minItems",keyword:"minItems",params:{limit: 1},message:"must NOT have fewer than 1 items",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.command,data:data103};
if(vErrors === null){
vErrors = [err224];
}
else {
vErrors.push(err224);
}
errors++;
}
const len6 = data103.length;
for(let i6=0; i6<len6; i6++){
let data104 = data103[i6];
if(typeof data104 !== "string"){
const err225 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/command/" + i6,schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/command/items/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.command.items.type,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.command.items,data:data104};
if(vErrors === null){
vErrors = [err225];
}
else {
vErrors.push(err225);
}
errors++;
}
}
}
else {
const err226 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/command",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/command/type",keyword:"type",params:{type: "array"},message:"must be array",schema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.command.type,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.command,data:data103};
if(vErrors === null){
vErrors = [err226];
}
else {
vErrors.push(err226);
}
errors++;
}
}
if(data97.provider !== undefined){
let data105 = data97.provider;
if(typeof data105 === "string"){
if(data105.length < 1){
const err227 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/provider",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/provider/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.provider,data:data105};
if(vErrors === null){
vErrors = [err227];
}
else {
vErrors.push(err227);
}
errors++;
}
}
else {
const err228 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/provider",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/provider/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.provider.type,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.provider,data:data105};
if(vErrors === null){
vErrors = [err228];
}
else {
vErrors.push(err228);
}
errors++;
}
}
}
else {
const err229 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/type",keyword:"type",params:{type: "object"},message:"must be object",schema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].type,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1],data:data97};
if(vErrors === null){
vErrors = [err229];
}
else {
vErrors.push(err229);
}
errors++;
}
var _valid7 = _errs254 === errors;
valid41 = valid41 || _valid7;
if(!valid41){
const err230 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf",keyword:"anyOf",params:{},message:"must match a schema in anyOf",schema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.keyMaterial,data:data97};
if(vErrors === null){
vErrors = [err230];
}
else {
vErrors.push(err230);
}
errors++;
}
else {
errors = _errs251;
if(vErrors !== null){
if(_errs251){
vErrors.length = _errs251;
}
else {
vErrors = null;
}
}
}
}
if(data90.accessibility !== undefined){
let data106 = data90.accessibility;
if(typeof data106 !== "string"){
const err231 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/accessibility",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/1/properties/accessibility/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.accessibility.type,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.accessibility,data:data106};
if(vErrors === null){
vErrors = [err231];
}
else {
vErrors.push(err231);
}
errors++;
}
if(!(((((((data106 === "whenUnlocked") || (data106 === "whenUnlockedThisDeviceOnly")) || (data106 === "afterFirstUnlock")) || (data106 === "afterFirstUnlockThisDeviceOnly")) || (data106 === "always")) || (data106 === "alwaysThisDeviceOnly")) || (data106 === "whenPasscodeSetThisDeviceOnly"))){
const err232 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/accessibility",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/1/properties/accessibility/enum",keyword:"enum",params:{allowedValues: schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.accessibility.enum},message:"must be equal to one of the allowed values",schema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.accessibility.enum,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.accessibility,data:data106};
if(vErrors === null){
vErrors = [err232];
}
else {
vErrors.push(err232);
}
errors++;
}
}
if(data90.accessControl !== undefined){
let data107 = data90.accessControl;
if(typeof data107 !== "string"){
const err233 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/accessControl",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/1/properties/accessControl/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.accessControl.type,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.accessControl,data:data107};
if(vErrors === null){
vErrors = [err233];
}
else {
vErrors.push(err233);
}
errors++;
}
if(!((((((data107 === "userPresence") || (data107 === "biometryAny")) || (data107 === "biometryCurrentSet")) || (data107 === "devicePasscode")) || (data107 === "biometryAnyOrDevicePasscode")) || (data107 === "biometryCurrentSetOrDevicePasscode"))){
const err234 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/accessControl",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/1/properties/accessControl/enum",keyword:"enum",params:{allowedValues: schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.accessControl.enum},message:"must be equal to one of the allowed values",schema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.accessControl.enum,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.accessControl,data:data107};
if(vErrors === null){
vErrors = [err234];
}
else {
vErrors.push(err234);
}
errors++;
}
}
if(data90.enforce !== undefined){
let data108 = data90.enforce;
if(typeof data108 !== "boolean"){
const err235 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/enforce",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/1/properties/enforce/type",keyword:"type",params:{type: "boolean"},message:"must be boolean",schema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.enforce.type,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].properties.enforce,data:data108};
if(vErrors === null){
vErrors = [err235];
}
else {
vErrors.push(err235);
}
errors++;
}
}
}
else {
const err236 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf/1/type",keyword:"type",params:{type: "object"},message:"must be object",schema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1].type,parentSchema:schema31.properties.keys.additionalProperties.properties.security.anyOf[1],data:data90};
if(vErrors === null){
vErrors = [err236];
}
else {
vErrors.push(err236);
}
errors++;
}
var _valid6 = _errs235 === errors;
valid39 = valid39 || _valid6;
if(!valid39){
const err237 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/security",schemaPath:"#/properties/keys/additionalProperties/properties/security/anyOf",keyword:"anyOf",params:{},message:"must match a schema in anyOf",schema:schema31.properties.keys.additionalProperties.properties.security.anyOf,parentSchema:schema31.properties.keys.additionalProperties.properties.security,data:data90};
if(vErrors === null){
vErrors = [err237];
}
else {
vErrors.push(err237);
}
errors++;
}
else {
errors = _errs232;
if(vErrors !== null){
if(_errs232){
vErrors.length = _errs232;
}
else {
vErrors = null;
}
}
}
}
if(data83.from !== undefined){
let data109 = data83.from;
const _errs281 = errors;
let valid46 = false;
const _errs282 = errors;
if(data109 && typeof data109 == "object" && !Array.isArray(data109)){
if(data109.store === undefined){
const err238 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/required",keyword:"required",params:{missingProperty: "store"},message:"must have required property '"+"store"+"'",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].required,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0],data:data109};
if(vErrors === null){
vErrors = [err238];
}
else {
vErrors.push(err238);
}
errors++;
}
for(const key24 in data109){
if(!(((((((key24 === "store") || (key24 === "key")) || (key24 === "type")) || (key24 === "schema")) || (key24 === "serializer")) || (key24 === "security")) || (key24 === "optional"))){
const err239 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key24},message:"must NOT have additional properties",schema:false,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0],data:data109};
if(vErrors === null){
vErrors = [err239];
}
else {
vErrors.push(err239);
}
errors++;
}
}
if(data109.store !== undefined){
let data110 = data109.store;
if(typeof data110 === "string"){
if(data110.length < 1){
const err240 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/store",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/store/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.store,data:data110};
if(vErrors === null){
vErrors = [err240];
}
else {
vErrors.push(err240);
}
errors++;
}
}
else {
const err241 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/store",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/store/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.store.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.store,data:data110};
if(vErrors === null){
vErrors = [err241];
}
else {
vErrors.push(err241);
}
errors++;
}
}
if(data109.key !== undefined){
let data111 = data109.key;
const _errs288 = errors;
let valid48 = false;
const _errs289 = errors;
if(typeof data111 !== "string"){
const err242 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/key",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/key/anyOf/0/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.key.anyOf[0].type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.key.anyOf[0],data:data111};
if(vErrors === null){
vErrors = [err242];
}
else {
vErrors.push(err242);
}
errors++;
}
var _valid9 = _errs289 === errors;
valid48 = valid48 || _valid9;
const _errs291 = errors;
if(Array.isArray(data111)){
if(data111.length > 256){
const err243 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/key",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/key/anyOf/1/maxItems",keyword:"maxItems",params:{limit: 256},message:"must NOT have more than 256 items",schema:256,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.key.anyOf[1],data:data111};
if(vErrors === null){
vErrors = [err243];
}
else {
vErrors.push(err243);
}
errors++;
}
if(data111.length < 1){
const err244 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/key",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/key/anyOf/1/minItems",keyword:"minItems",params:{limit: 1},message:"must NOT have fewer than 1 items",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.key.anyOf[1],data:data111};
if(vErrors === null){
vErrors = [err244];
}
else {
vErrors.push(err244);
}
errors++;
}
const len7 = data111.length;
for(let i7=0; i7<len7; i7++){
let data112 = data111[i7];
if(typeof data112 !== "string"){
const err245 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/key/" + i7,schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/key/anyOf/1/items/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.key.anyOf[1].items.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.key.anyOf[1].items,data:data112};
if(vErrors === null){
vErrors = [err245];
}
else {
vErrors.push(err245);
}
errors++;
}
}
}
else {
const err246 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/key",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/key/anyOf/1/type",keyword:"type",params:{type: "array"},message:"must be array",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.key.anyOf[1].type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.key.anyOf[1],data:data111};
if(vErrors === null){
vErrors = [err246];
}
else {
vErrors.push(err246);
}
errors++;
}
var _valid9 = _errs291 === errors;
valid48 = valid48 || _valid9;
if(!valid48){
const err247 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/key",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/key/anyOf",keyword:"anyOf",params:{},message:"must match a schema in anyOf",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.key.anyOf,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.key,data:data111};
if(vErrors === null){
vErrors = [err247];
}
else {
vErrors.push(err247);
}
errors++;
}
else {
errors = _errs288;
if(vErrors !== null){
if(_errs288){
vErrors.length = _errs288;
}
else {
vErrors = null;
}
}
}
}
if(data109.type !== undefined){
let data113 = data109.type;
if(typeof data113 !== "string"){
const err248 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/type",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/type/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.type.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.type,data:data113};
if(vErrors === null){
vErrors = [err248];
}
else {
vErrors.push(err248);
}
errors++;
}
if(!((((((((data113 === "string") || (data113 === "integer")) || (data113 === "number")) || (data113 === "boolean")) || (data113 === "date")) || (data113 === "data")) || (data113 === "array")) || (data113 === "object"))){
const err249 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/type",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/type/enum",keyword:"enum",params:{allowedValues: schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.type.enum},message:"must be equal to one of the allowed values",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.type.enum,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.type,data:data113};
if(vErrors === null){
vErrors = [err249];
}
else {
vErrors.push(err249);
}
errors++;
}
}
if(data109.schema !== undefined){
let data114 = data109.schema;
if(!(data114 && typeof data114 == "object" && !Array.isArray(data114))){
const err250 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/schema",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/schema/type",keyword:"type",params:{type: "object"},message:"must be object",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.schema.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.schema,data:data114};
if(vErrors === null){
vErrors = [err250];
}
else {
vErrors.push(err250);
}
errors++;
}
}
if(data109.serializer !== undefined){
let data115 = data109.serializer;
if(typeof data115 === "string"){
if(data115.length < 1){
const err251 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/serializer",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/serializer/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.serializer,data:data115};
if(vErrors === null){
vErrors = [err251];
}
else {
vErrors.push(err251);
}
errors++;
}
}
else {
const err252 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/serializer",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/serializer/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.serializer.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.serializer,data:data115};
if(vErrors === null){
vErrors = [err252];
}
else {
vErrors.push(err252);
}
errors++;
}
}
if(data109.security !== undefined){
let data116 = data109.security;
const _errs302 = errors;
let valid51 = false;
const _errs303 = errors;
if(typeof data116 !== "string"){
const err253 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/0/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[0].type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[0],data:data116};
if(vErrors === null){
vErrors = [err253];
}
else {
vErrors.push(err253);
}
errors++;
}
if(!(((data116 === "none") || (data116 === "keychain")) || (data116 === "encrypted"))){
const err254 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/0/enum",keyword:"enum",params:{allowedValues: schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[0].enum},message:"must be equal to one of the allowed values",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[0].enum,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[0],data:data116};
if(vErrors === null){
vErrors = [err254];
}
else {
vErrors.push(err254);
}
errors++;
}
var _valid10 = _errs303 === errors;
valid51 = valid51 || _valid10;
const _errs305 = errors;
if(data116 && typeof data116 == "object" && !Array.isArray(data116)){
if(data116.type === undefined){
const err255 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/1/required",keyword:"required",params:{missingProperty: "type"},message:"must have required property '"+"type"+"'",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].required,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1],data:data116};
if(vErrors === null){
vErrors = [err255];
}
else {
vErrors.push(err255);
}
errors++;
}
for(const key25 in data116){
if(!(func1.call(schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties, key25))){
const err256 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/1/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key25},message:"must NOT have additional properties",schema:false,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1],data:data116};
if(vErrors === null){
vErrors = [err256];
}
else {
vErrors.push(err256);
}
errors++;
}
}
if(data116.type !== undefined){
let data117 = data116.type;
if(typeof data117 !== "string"){
const err257 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security/type",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/1/properties/type/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.type.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.type,data:data117};
if(vErrors === null){
vErrors = [err257];
}
else {
vErrors.push(err257);
}
errors++;
}
if(!(((data117 === "none") || (data117 === "keychain")) || (data117 === "encrypted"))){
const err258 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security/type",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/1/properties/type/enum",keyword:"enum",params:{allowedValues: schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.type.enum},message:"must be equal to one of the allowed values",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.type.enum,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.type,data:data117};
if(vErrors === null){
vErrors = [err258];
}
else {
vErrors.push(err258);
}
errors++;
}
}
if(data116.cipher !== undefined){
let data118 = data116.cipher;
if(typeof data118 !== "string"){
const err259 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security/cipher",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/1/properties/cipher/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.cipher.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.cipher,data:data118};
if(vErrors === null){
vErrors = [err259];
}
else {
vErrors.push(err259);
}
errors++;
}
if(!((data118 === "chacha20-poly1305") || (data118 === "aes-256-gcm"))){
const err260 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security/cipher",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/1/properties/cipher/enum",keyword:"enum",params:{allowedValues: schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.cipher.enum},message:"must be equal to one of the allowed values",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.cipher.enum,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.cipher,data:data118};
if(vErrors === null){
vErrors = [err260];
}
else {
vErrors.push(err260);
}
errors++;
}
}
if(data116.derivation !== undefined){
let data119 = data116.derivation;
if(typeof data119 !== "string"){
const err261 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security/derivation",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/1/properties/derivation/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.derivation.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.derivation,data:data119};
if(vErrors === null){
vErrors = [err261];
}
else {
vErrors.push(err261);
}
errors++;
}
if(!((data119 === "hkdf-sha256") || (data119 === "pbkdf2-sha256"))){
const err262 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security/derivation",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/1/properties/derivation/enum",keyword:"enum",params:{allowedValues: schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.derivation.enum},message:"must be equal to one of the allowed values",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.derivation.enum,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.derivation,data:data119};
if(vErrors === null){
vErrors = [err262];
}
else {
vErrors.push(err262);
}
errors++;
}
}
if(data116.iterations !== undefined){
let data120 = data116.iterations;
if(!(((typeof data120 == "number") && (!(data120 % 1) && !isNaN(data120))) && (isFinite(data120)))){
const err263 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security/iterations",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/1/properties/iterations/type",keyword:"type",params:{type: "integer"},message:"must be integer",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.iterations.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.iterations,data:data120};
if(vErrors === null){
vErrors = [err263];
}
else {
vErrors.push(err263);
}
errors++;
}
if((typeof data120 == "number") && (isFinite(data120))){
if(data120 > 100000000 || isNaN(data120)){
const err264 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security/iterations",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/1/properties/iterations/maximum",keyword:"maximum",params:{comparison: "<=", limit: 100000000},message:"must be <= 100000000",schema:100000000,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.iterations,data:data120};
if(vErrors === null){
vErrors = [err264];
}
else {
vErrors.push(err264);
}
errors++;
}
if(data120 < 1 || isNaN(data120)){
const err265 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security/iterations",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/1/properties/iterations/minimum",keyword:"minimum",params:{comparison: ">=", limit: 1},message:"must be >= 1",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.iterations,data:data120};
if(vErrors === null){
vErrors = [err265];
}
else {
vErrors.push(err265);
}
errors++;
}
}
}
if(data116.salt !== undefined){
let data121 = data116.salt;
if(typeof data121 !== "string"){
const err266 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security/salt",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/1/properties/salt/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.salt.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.salt,data:data121};
if(vErrors === null){
vErrors = [err266];
}
else {
vErrors.push(err266);
}
errors++;
}
}
if(data116.info !== undefined){
let data122 = data116.info;
if(typeof data122 !== "string"){
const err267 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security/info",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/1/properties/info/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.info.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.info,data:data122};
if(vErrors === null){
vErrors = [err267];
}
else {
vErrors.push(err267);
}
errors++;
}
}
if(data116.keyMaterial !== undefined){
let data123 = data116.keyMaterial;
const _errs321 = errors;
let valid53 = false;
const _errs322 = errors;
if(typeof data123 !== "string"){
const err268 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security/keyMaterial",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/1/properties/keyMaterial/anyOf/0/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.keyMaterial.anyOf[0].type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.keyMaterial.anyOf[0],data:data123};
if(vErrors === null){
vErrors = [err268];
}
else {
vErrors.push(err268);
}
errors++;
}
if(!(data123 === "keychain")){
const err269 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security/keyMaterial",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/1/properties/keyMaterial/anyOf/0/enum",keyword:"enum",params:{allowedValues: schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.keyMaterial.anyOf[0].enum},message:"must be equal to one of the allowed values",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.keyMaterial.anyOf[0].enum,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.keyMaterial.anyOf[0],data:data123};
if(vErrors === null){
vErrors = [err269];
}
else {
vErrors.push(err269);
}
errors++;
}
var _valid11 = _errs322 === errors;
valid53 = valid53 || _valid11;
const _errs324 = errors;
if(data123 && typeof data123 == "object" && !Array.isArray(data123)){
if(Object.keys(data123).length > 1){
const err270 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security/keyMaterial",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/maxProperties",keyword:"maxProperties",params:{limit: 1},message:"must NOT have more than 1 properties",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.keyMaterial.anyOf[1],data:data123};
if(vErrors === null){
vErrors = [err270];
}
else {
vErrors.push(err270);
}
errors++;
}
if(Object.keys(data123).length < 1){
const err271 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security/keyMaterial",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/minProperties",keyword:"minProperties",params:{limit: 1},message:"must NOT have fewer than 1 properties",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.keyMaterial.anyOf[1],data:data123};
if(vErrors === null){
vErrors = [err271];
}
else {
vErrors.push(err271);
}
errors++;
}
for(const key26 in data123){
if(!(((((key26 === "keychain") || (key26 === "env")) || (key26 === "file")) || (key26 === "command")) || (key26 === "provider"))){
const err272 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security/keyMaterial",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key26},message:"must NOT have additional properties",schema:false,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.keyMaterial.anyOf[1],data:data123};
if(vErrors === null){
vErrors = [err272];
}
else {
vErrors.push(err272);
}
errors++;
}
}
if(data123.keychain !== undefined){
let data124 = data123.keychain;
if(data124 && typeof data124 == "object" && !Array.isArray(data124)){
for(const key27 in data124){
if(!((key27 === "service") || (key27 === "account"))){
const err273 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security/keyMaterial/keychain",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/keychain/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key27},message:"must NOT have additional properties",schema:false,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.keychain,data:data124};
if(vErrors === null){
vErrors = [err273];
}
else {
vErrors.push(err273);
}
errors++;
}
}
if(data124.service !== undefined){
let data125 = data124.service;
if(typeof data125 === "string"){
if(data125.length < 1){
const err274 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security/keyMaterial/keychain/service",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/keychain/properties/service/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.keychain.properties.service,data:data125};
if(vErrors === null){
vErrors = [err274];
}
else {
vErrors.push(err274);
}
errors++;
}
}
else {
const err275 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security/keyMaterial/keychain/service",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/keychain/properties/service/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.keychain.properties.service.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.keychain.properties.service,data:data125};
if(vErrors === null){
vErrors = [err275];
}
else {
vErrors.push(err275);
}
errors++;
}
}
if(data124.account !== undefined){
let data126 = data124.account;
if(typeof data126 === "string"){
if(data126.length < 1){
const err276 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security/keyMaterial/keychain/account",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/keychain/properties/account/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.keychain.properties.account,data:data126};
if(vErrors === null){
vErrors = [err276];
}
else {
vErrors.push(err276);
}
errors++;
}
}
else {
const err277 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security/keyMaterial/keychain/account",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/keychain/properties/account/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.keychain.properties.account.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.keychain.properties.account,data:data126};
if(vErrors === null){
vErrors = [err277];
}
else {
vErrors.push(err277);
}
errors++;
}
}
}
else {
const err278 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security/keyMaterial/keychain",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/keychain/type",keyword:"type",params:{type: "object"},message:"must be object",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.keychain.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.keychain,data:data124};
if(vErrors === null){
vErrors = [err278];
}
else {
vErrors.push(err278);
}
errors++;
}
}
if(data123.env !== undefined){
let data127 = data123.env;
if(typeof data127 === "string"){
if(data127.length < 1){
const err279 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security/keyMaterial/env",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/env/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.env,data:data127};
if(vErrors === null){
vErrors = [err279];
}
else {
vErrors.push(err279);
}
errors++;
}
}
else {
const err280 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security/keyMaterial/env",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/env/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.env.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.env,data:data127};
if(vErrors === null){
vErrors = [err280];
}
else {
vErrors.push(err280);
}
errors++;
}
}
if(data123.file !== undefined){
let data128 = data123.file;
if(typeof data128 === "string"){
if(data128.length < 1){
const err281 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security/keyMaterial/file",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/file/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.file,data:data128};
if(vErrors === null){
vErrors = [err281];
}
else {
vErrors.push(err281);
}
errors++;
}
}
else {
const err282 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security/keyMaterial/file",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/file/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.file.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.file,data:data128};
if(vErrors === null){
vErrors = [err282];
}
else {
vErrors.push(err282);
}
errors++;
}
}
if(data123.command !== undefined){
let data129 = data123.command;
if(Array.isArray(data129)){
if(data129.length < 1){
const err283 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security/keyMaterial/command",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/command/minItems",keyword:"minItems",params:{limit: 1},message:"must NOT have fewer than 1 items",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.command,data:data129};
if(vErrors === null){
vErrors = [err283];
}
else {
vErrors.push(err283);
}
errors++;
}
const len8 = data129.length;
for(let i8=0; i8<len8; i8++){
let data130 = data129[i8];
if(typeof data130 !== "string"){
const err284 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security/keyMaterial/command/" + i8,schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/command/items/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.command.items.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.command.items,data:data130};
if(vErrors === null){
vErrors = [err284];
}
else {
vErrors.push(err284);
}
errors++;
}
}
}
else {
const err285 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security/keyMaterial/command",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/command/type",keyword:"type",params:{type: "array"},message:"must be array",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.command.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.command,data:data129};
if(vErrors === null){
vErrors = [err285];
}
else {
vErrors.push(err285);
}
errors++;
}
}
if(data123.provider !== undefined){
let data131 = data123.provider;
if(typeof data131 === "string"){
if(data131.length < 1){
const err286 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security/keyMaterial/provider",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/provider/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.provider,data:data131};
if(vErrors === null){
vErrors = [err286];
}
else {
vErrors.push(err286);
}
errors++;
}
}
else {
const err287 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security/keyMaterial/provider",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/provider/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.provider.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.provider,data:data131};
if(vErrors === null){
vErrors = [err287];
}
else {
vErrors.push(err287);
}
errors++;
}
}
}
else {
const err288 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security/keyMaterial",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/type",keyword:"type",params:{type: "object"},message:"must be object",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.keyMaterial.anyOf[1].type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.keyMaterial.anyOf[1],data:data123};
if(vErrors === null){
vErrors = [err288];
}
else {
vErrors.push(err288);
}
errors++;
}
var _valid11 = _errs324 === errors;
valid53 = valid53 || _valid11;
if(!valid53){
const err289 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security/keyMaterial",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/1/properties/keyMaterial/anyOf",keyword:"anyOf",params:{},message:"must match a schema in anyOf",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.keyMaterial.anyOf,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.keyMaterial,data:data123};
if(vErrors === null){
vErrors = [err289];
}
else {
vErrors.push(err289);
}
errors++;
}
else {
errors = _errs321;
if(vErrors !== null){
if(_errs321){
vErrors.length = _errs321;
}
else {
vErrors = null;
}
}
}
}
if(data116.accessibility !== undefined){
let data132 = data116.accessibility;
if(typeof data132 !== "string"){
const err290 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security/accessibility",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/1/properties/accessibility/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.accessibility.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.accessibility,data:data132};
if(vErrors === null){
vErrors = [err290];
}
else {
vErrors.push(err290);
}
errors++;
}
if(!(((((((data132 === "whenUnlocked") || (data132 === "whenUnlockedThisDeviceOnly")) || (data132 === "afterFirstUnlock")) || (data132 === "afterFirstUnlockThisDeviceOnly")) || (data132 === "always")) || (data132 === "alwaysThisDeviceOnly")) || (data132 === "whenPasscodeSetThisDeviceOnly"))){
const err291 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security/accessibility",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/1/properties/accessibility/enum",keyword:"enum",params:{allowedValues: schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.accessibility.enum},message:"must be equal to one of the allowed values",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.accessibility.enum,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.accessibility,data:data132};
if(vErrors === null){
vErrors = [err291];
}
else {
vErrors.push(err291);
}
errors++;
}
}
if(data116.accessControl !== undefined){
let data133 = data116.accessControl;
if(typeof data133 !== "string"){
const err292 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security/accessControl",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/1/properties/accessControl/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.accessControl.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.accessControl,data:data133};
if(vErrors === null){
vErrors = [err292];
}
else {
vErrors.push(err292);
}
errors++;
}
if(!((((((data133 === "userPresence") || (data133 === "biometryAny")) || (data133 === "biometryCurrentSet")) || (data133 === "devicePasscode")) || (data133 === "biometryAnyOrDevicePasscode")) || (data133 === "biometryCurrentSetOrDevicePasscode"))){
const err293 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security/accessControl",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/1/properties/accessControl/enum",keyword:"enum",params:{allowedValues: schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.accessControl.enum},message:"must be equal to one of the allowed values",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.accessControl.enum,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.accessControl,data:data133};
if(vErrors === null){
vErrors = [err293];
}
else {
vErrors.push(err293);
}
errors++;
}
}
if(data116.enforce !== undefined){
let data134 = data116.enforce;
if(typeof data134 !== "boolean"){
const err294 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security/enforce",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/1/properties/enforce/type",keyword:"type",params:{type: "boolean"},message:"must be boolean",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.enforce.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].properties.enforce,data:data134};
if(vErrors === null){
vErrors = [err294];
}
else {
vErrors.push(err294);
}
errors++;
}
}
}
else {
const err295 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf/1/type",keyword:"type",params:{type: "object"},message:"must be object",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1].type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf[1],data:data116};
if(vErrors === null){
vErrors = [err295];
}
else {
vErrors.push(err295);
}
errors++;
}
var _valid10 = _errs305 === errors;
valid51 = valid51 || _valid10;
if(!valid51){
const err296 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/security",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/security/anyOf",keyword:"anyOf",params:{},message:"must match a schema in anyOf",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security.anyOf,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.security,data:data116};
if(vErrors === null){
vErrors = [err296];
}
else {
vErrors.push(err296);
}
errors++;
}
else {
errors = _errs302;
if(vErrors !== null){
if(_errs302){
vErrors.length = _errs302;
}
else {
vErrors = null;
}
}
}
}
if(data109.optional !== undefined){
let data135 = data109.optional;
if(typeof data135 !== "boolean"){
const err297 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/optional",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/properties/optional/type",keyword:"type",params:{type: "boolean"},message:"must be boolean",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.optional.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].properties.optional,data:data135};
if(vErrors === null){
vErrors = [err297];
}
else {
vErrors.push(err297);
}
errors++;
}
}
}
else {
const err298 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/0/type",keyword:"type",params:{type: "object"},message:"must be object",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0].type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[0],data:data109};
if(vErrors === null){
vErrors = [err298];
}
else {
vErrors.push(err298);
}
errors++;
}
var _valid8 = _errs282 === errors;
valid46 = valid46 || _valid8;
const _errs352 = errors;
if(Array.isArray(data109)){
if(data109.length < 1){
const err299 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/minItems",keyword:"minItems",params:{limit: 1},message:"must NOT have fewer than 1 items",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1],data:data109};
if(vErrors === null){
vErrors = [err299];
}
else {
vErrors.push(err299);
}
errors++;
}
const len9 = data109.length;
for(let i9=0; i9<len9; i9++){
let data136 = data109[i9];
if(data136 && typeof data136 == "object" && !Array.isArray(data136)){
if(data136.store === undefined){
const err300 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9,schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/required",keyword:"required",params:{missingProperty: "store"},message:"must have required property '"+"store"+"'",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.required,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items,data:data136};
if(vErrors === null){
vErrors = [err300];
}
else {
vErrors.push(err300);
}
errors++;
}
for(const key28 in data136){
if(!(((((((key28 === "store") || (key28 === "key")) || (key28 === "type")) || (key28 === "schema")) || (key28 === "serializer")) || (key28 === "security")) || (key28 === "optional"))){
const err301 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9,schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key28},message:"must NOT have additional properties",schema:false,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items,data:data136};
if(vErrors === null){
vErrors = [err301];
}
else {
vErrors.push(err301);
}
errors++;
}
}
if(data136.store !== undefined){
let data137 = data136.store;
if(typeof data137 === "string"){
if(data137.length < 1){
const err302 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/store",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/store/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.store,data:data137};
if(vErrors === null){
vErrors = [err302];
}
else {
vErrors.push(err302);
}
errors++;
}
}
else {
const err303 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/store",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/store/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.store.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.store,data:data137};
if(vErrors === null){
vErrors = [err303];
}
else {
vErrors.push(err303);
}
errors++;
}
}
if(data136.key !== undefined){
let data138 = data136.key;
const _errs360 = errors;
let valid61 = false;
const _errs361 = errors;
if(typeof data138 !== "string"){
const err304 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/key",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/key/anyOf/0/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.key.anyOf[0].type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.key.anyOf[0],data:data138};
if(vErrors === null){
vErrors = [err304];
}
else {
vErrors.push(err304);
}
errors++;
}
var _valid12 = _errs361 === errors;
valid61 = valid61 || _valid12;
const _errs363 = errors;
if(Array.isArray(data138)){
if(data138.length > 256){
const err305 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/key",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/key/anyOf/1/maxItems",keyword:"maxItems",params:{limit: 256},message:"must NOT have more than 256 items",schema:256,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.key.anyOf[1],data:data138};
if(vErrors === null){
vErrors = [err305];
}
else {
vErrors.push(err305);
}
errors++;
}
if(data138.length < 1){
const err306 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/key",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/key/anyOf/1/minItems",keyword:"minItems",params:{limit: 1},message:"must NOT have fewer than 1 items",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.key.anyOf[1],data:data138};
if(vErrors === null){
vErrors = [err306];
}
else {
vErrors.push(err306);
}
errors++;
}
const len10 = data138.length;
for(let i10=0; i10<len10; i10++){
let data139 = data138[i10];
if(typeof data139 !== "string"){
const err307 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/key/" + i10,schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/key/anyOf/1/items/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.key.anyOf[1].items.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.key.anyOf[1].items,data:data139};
if(vErrors === null){
vErrors = [err307];
}
else {
vErrors.push(err307);
}
errors++;
}
}
}
else {
const err308 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/key",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/key/anyOf/1/type",keyword:"type",params:{type: "array"},message:"must be array",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.key.anyOf[1].type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.key.anyOf[1],data:data138};
if(vErrors === null){
vErrors = [err308];
}
else {
vErrors.push(err308);
}
errors++;
}
var _valid12 = _errs363 === errors;
valid61 = valid61 || _valid12;
if(!valid61){
const err309 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/key",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/key/anyOf",keyword:"anyOf",params:{},message:"must match a schema in anyOf",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.key.anyOf,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.key,data:data138};
if(vErrors === null){
vErrors = [err309];
}
else {
vErrors.push(err309);
}
errors++;
}
else {
errors = _errs360;
if(vErrors !== null){
if(_errs360){
vErrors.length = _errs360;
}
else {
vErrors = null;
}
}
}
}
if(data136.type !== undefined){
let data140 = data136.type;
if(typeof data140 !== "string"){
const err310 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/type",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/type/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.type.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.type,data:data140};
if(vErrors === null){
vErrors = [err310];
}
else {
vErrors.push(err310);
}
errors++;
}
if(!((((((((data140 === "string") || (data140 === "integer")) || (data140 === "number")) || (data140 === "boolean")) || (data140 === "date")) || (data140 === "data")) || (data140 === "array")) || (data140 === "object"))){
const err311 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/type",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/type/enum",keyword:"enum",params:{allowedValues: schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.type.enum},message:"must be equal to one of the allowed values",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.type.enum,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.type,data:data140};
if(vErrors === null){
vErrors = [err311];
}
else {
vErrors.push(err311);
}
errors++;
}
}
if(data136.schema !== undefined){
let data141 = data136.schema;
if(!(data141 && typeof data141 == "object" && !Array.isArray(data141))){
const err312 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/schema",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/schema/type",keyword:"type",params:{type: "object"},message:"must be object",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.schema.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.schema,data:data141};
if(vErrors === null){
vErrors = [err312];
}
else {
vErrors.push(err312);
}
errors++;
}
}
if(data136.serializer !== undefined){
let data142 = data136.serializer;
if(typeof data142 === "string"){
if(data142.length < 1){
const err313 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/serializer",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/serializer/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.serializer,data:data142};
if(vErrors === null){
vErrors = [err313];
}
else {
vErrors.push(err313);
}
errors++;
}
}
else {
const err314 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/serializer",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/serializer/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.serializer.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.serializer,data:data142};
if(vErrors === null){
vErrors = [err314];
}
else {
vErrors.push(err314);
}
errors++;
}
}
if(data136.security !== undefined){
let data143 = data136.security;
const _errs374 = errors;
let valid64 = false;
const _errs375 = errors;
if(typeof data143 !== "string"){
const err315 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/0/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[0].type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[0],data:data143};
if(vErrors === null){
vErrors = [err315];
}
else {
vErrors.push(err315);
}
errors++;
}
if(!(((data143 === "none") || (data143 === "keychain")) || (data143 === "encrypted"))){
const err316 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/0/enum",keyword:"enum",params:{allowedValues: schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[0].enum},message:"must be equal to one of the allowed values",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[0].enum,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[0],data:data143};
if(vErrors === null){
vErrors = [err316];
}
else {
vErrors.push(err316);
}
errors++;
}
var _valid13 = _errs375 === errors;
valid64 = valid64 || _valid13;
const _errs377 = errors;
if(data143 && typeof data143 == "object" && !Array.isArray(data143)){
if(data143.type === undefined){
const err317 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/1/required",keyword:"required",params:{missingProperty: "type"},message:"must have required property '"+"type"+"'",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].required,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1],data:data143};
if(vErrors === null){
vErrors = [err317];
}
else {
vErrors.push(err317);
}
errors++;
}
for(const key29 in data143){
if(!(func1.call(schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties, key29))){
const err318 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/1/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key29},message:"must NOT have additional properties",schema:false,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1],data:data143};
if(vErrors === null){
vErrors = [err318];
}
else {
vErrors.push(err318);
}
errors++;
}
}
if(data143.type !== undefined){
let data144 = data143.type;
if(typeof data144 !== "string"){
const err319 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security/type",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/1/properties/type/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.type.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.type,data:data144};
if(vErrors === null){
vErrors = [err319];
}
else {
vErrors.push(err319);
}
errors++;
}
if(!(((data144 === "none") || (data144 === "keychain")) || (data144 === "encrypted"))){
const err320 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security/type",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/1/properties/type/enum",keyword:"enum",params:{allowedValues: schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.type.enum},message:"must be equal to one of the allowed values",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.type.enum,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.type,data:data144};
if(vErrors === null){
vErrors = [err320];
}
else {
vErrors.push(err320);
}
errors++;
}
}
if(data143.cipher !== undefined){
let data145 = data143.cipher;
if(typeof data145 !== "string"){
const err321 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security/cipher",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/1/properties/cipher/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.cipher.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.cipher,data:data145};
if(vErrors === null){
vErrors = [err321];
}
else {
vErrors.push(err321);
}
errors++;
}
if(!((data145 === "chacha20-poly1305") || (data145 === "aes-256-gcm"))){
const err322 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security/cipher",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/1/properties/cipher/enum",keyword:"enum",params:{allowedValues: schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.cipher.enum},message:"must be equal to one of the allowed values",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.cipher.enum,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.cipher,data:data145};
if(vErrors === null){
vErrors = [err322];
}
else {
vErrors.push(err322);
}
errors++;
}
}
if(data143.derivation !== undefined){
let data146 = data143.derivation;
if(typeof data146 !== "string"){
const err323 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security/derivation",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/1/properties/derivation/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.derivation.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.derivation,data:data146};
if(vErrors === null){
vErrors = [err323];
}
else {
vErrors.push(err323);
}
errors++;
}
if(!((data146 === "hkdf-sha256") || (data146 === "pbkdf2-sha256"))){
const err324 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security/derivation",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/1/properties/derivation/enum",keyword:"enum",params:{allowedValues: schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.derivation.enum},message:"must be equal to one of the allowed values",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.derivation.enum,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.derivation,data:data146};
if(vErrors === null){
vErrors = [err324];
}
else {
vErrors.push(err324);
}
errors++;
}
}
if(data143.iterations !== undefined){
let data147 = data143.iterations;
if(!(((typeof data147 == "number") && (!(data147 % 1) && !isNaN(data147))) && (isFinite(data147)))){
const err325 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security/iterations",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/1/properties/iterations/type",keyword:"type",params:{type: "integer"},message:"must be integer",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.iterations.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.iterations,data:data147};
if(vErrors === null){
vErrors = [err325];
}
else {
vErrors.push(err325);
}
errors++;
}
if((typeof data147 == "number") && (isFinite(data147))){
if(data147 > 100000000 || isNaN(data147)){
const err326 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security/iterations",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/1/properties/iterations/maximum",keyword:"maximum",params:{comparison: "<=", limit: 100000000},message:"must be <= 100000000",schema:100000000,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.iterations,data:data147};
if(vErrors === null){
vErrors = [err326];
}
else {
vErrors.push(err326);
}
errors++;
}
if(data147 < 1 || isNaN(data147)){
const err327 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security/iterations",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/1/properties/iterations/minimum",keyword:"minimum",params:{comparison: ">=", limit: 1},message:"must be >= 1",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.iterations,data:data147};
if(vErrors === null){
vErrors = [err327];
}
else {
vErrors.push(err327);
}
errors++;
}
}
}
if(data143.salt !== undefined){
let data148 = data143.salt;
if(typeof data148 !== "string"){
const err328 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security/salt",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/1/properties/salt/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.salt.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.salt,data:data148};
if(vErrors === null){
vErrors = [err328];
}
else {
vErrors.push(err328);
}
errors++;
}
}
if(data143.info !== undefined){
let data149 = data143.info;
if(typeof data149 !== "string"){
const err329 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security/info",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/1/properties/info/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.info.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.info,data:data149};
if(vErrors === null){
vErrors = [err329];
}
else {
vErrors.push(err329);
}
errors++;
}
}
if(data143.keyMaterial !== undefined){
let data150 = data143.keyMaterial;
const _errs393 = errors;
let valid66 = false;
const _errs394 = errors;
if(typeof data150 !== "string"){
const err330 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security/keyMaterial",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/1/properties/keyMaterial/anyOf/0/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.keyMaterial.anyOf[0].type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.keyMaterial.anyOf[0],data:data150};
if(vErrors === null){
vErrors = [err330];
}
else {
vErrors.push(err330);
}
errors++;
}
if(!(data150 === "keychain")){
const err331 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security/keyMaterial",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/1/properties/keyMaterial/anyOf/0/enum",keyword:"enum",params:{allowedValues: schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.keyMaterial.anyOf[0].enum},message:"must be equal to one of the allowed values",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.keyMaterial.anyOf[0].enum,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.keyMaterial.anyOf[0],data:data150};
if(vErrors === null){
vErrors = [err331];
}
else {
vErrors.push(err331);
}
errors++;
}
var _valid14 = _errs394 === errors;
valid66 = valid66 || _valid14;
const _errs396 = errors;
if(data150 && typeof data150 == "object" && !Array.isArray(data150)){
if(Object.keys(data150).length > 1){
const err332 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security/keyMaterial",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/maxProperties",keyword:"maxProperties",params:{limit: 1},message:"must NOT have more than 1 properties",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.keyMaterial.anyOf[1],data:data150};
if(vErrors === null){
vErrors = [err332];
}
else {
vErrors.push(err332);
}
errors++;
}
if(Object.keys(data150).length < 1){
const err333 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security/keyMaterial",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/minProperties",keyword:"minProperties",params:{limit: 1},message:"must NOT have fewer than 1 properties",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.keyMaterial.anyOf[1],data:data150};
if(vErrors === null){
vErrors = [err333];
}
else {
vErrors.push(err333);
}
errors++;
}
for(const key30 in data150){
if(!(((((key30 === "keychain") || (key30 === "env")) || (key30 === "file")) || (key30 === "command")) || (key30 === "provider"))){
const err334 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security/keyMaterial",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key30},message:"must NOT have additional properties",schema:false,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.keyMaterial.anyOf[1],data:data150};
if(vErrors === null){
vErrors = [err334];
}
else {
vErrors.push(err334);
}
errors++;
}
}
if(data150.keychain !== undefined){
let data151 = data150.keychain;
if(data151 && typeof data151 == "object" && !Array.isArray(data151)){
for(const key31 in data151){
if(!((key31 === "service") || (key31 === "account"))){
const err335 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security/keyMaterial/keychain",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/keychain/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key31},message:"must NOT have additional properties",schema:false,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.keychain,data:data151};
if(vErrors === null){
vErrors = [err335];
}
else {
vErrors.push(err335);
}
errors++;
}
}
if(data151.service !== undefined){
let data152 = data151.service;
if(typeof data152 === "string"){
if(data152.length < 1){
const err336 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security/keyMaterial/keychain/service",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/keychain/properties/service/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.keychain.properties.service,data:data152};
if(vErrors === null){
vErrors = [err336];
}
else {
vErrors.push(err336);
}
errors++;
}
}
else {
const err337 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security/keyMaterial/keychain/service",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/keychain/properties/service/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.keychain.properties.service.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.keychain.properties.service,data:data152};
if(vErrors === null){
vErrors = [err337];
}
else {
vErrors.push(err337);
}
errors++;
}
}
if(data151.account !== undefined){
let data153 = data151.account;
if(typeof data153 === "string"){
if(data153.length < 1){
const err338 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security/keyMaterial/keychain/account",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/keychain/properties/account/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.keychain.properties.account,data:data153};
if(vErrors === null){
vErrors = [err338];
}
else {
vErrors.push(err338);
}
errors++;
}
}
else {
const err339 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security/keyMaterial/keychain/account",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/keychain/properties/account/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.keychain.properties.account.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.keychain.properties.account,data:data153};
if(vErrors === null){
vErrors = [err339];
}
else {
vErrors.push(err339);
}
errors++;
}
}
}
else {
const err340 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security/keyMaterial/keychain",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/keychain/type",keyword:"type",params:{type: "object"},message:"must be object",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.keychain.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.keychain,data:data151};
if(vErrors === null){
vErrors = [err340];
}
else {
vErrors.push(err340);
}
errors++;
}
}
if(data150.env !== undefined){
let data154 = data150.env;
if(typeof data154 === "string"){
if(data154.length < 1){
const err341 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security/keyMaterial/env",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/env/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.env,data:data154};
if(vErrors === null){
vErrors = [err341];
}
else {
vErrors.push(err341);
}
errors++;
}
}
else {
const err342 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security/keyMaterial/env",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/env/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.env.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.env,data:data154};
if(vErrors === null){
vErrors = [err342];
}
else {
vErrors.push(err342);
}
errors++;
}
}
if(data150.file !== undefined){
let data155 = data150.file;
if(typeof data155 === "string"){
if(data155.length < 1){
const err343 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security/keyMaterial/file",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/file/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.file,data:data155};
if(vErrors === null){
vErrors = [err343];
}
else {
vErrors.push(err343);
}
errors++;
}
}
else {
const err344 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security/keyMaterial/file",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/file/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.file.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.file,data:data155};
if(vErrors === null){
vErrors = [err344];
}
else {
vErrors.push(err344);
}
errors++;
}
}
if(data150.command !== undefined){
let data156 = data150.command;
if(Array.isArray(data156)){
if(data156.length < 1){
const err345 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security/keyMaterial/command",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/command/minItems",keyword:"minItems",params:{limit: 1},message:"must NOT have fewer than 1 items",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.command,data:data156};
if(vErrors === null){
vErrors = [err345];
}
else {
vErrors.push(err345);
}
errors++;
}
const len11 = data156.length;
for(let i11=0; i11<len11; i11++){
let data157 = data156[i11];
if(typeof data157 !== "string"){
const err346 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security/keyMaterial/command/" + i11,schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/command/items/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.command.items.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.command.items,data:data157};
if(vErrors === null){
vErrors = [err346];
}
else {
vErrors.push(err346);
}
errors++;
}
}
}
else {
const err347 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security/keyMaterial/command",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/command/type",keyword:"type",params:{type: "array"},message:"must be array",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.command.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.command,data:data156};
if(vErrors === null){
vErrors = [err347];
}
else {
vErrors.push(err347);
}
errors++;
}
}
if(data150.provider !== undefined){
let data158 = data150.provider;
if(typeof data158 === "string"){
if(data158.length < 1){
const err348 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security/keyMaterial/provider",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/provider/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.provider,data:data158};
if(vErrors === null){
vErrors = [err348];
}
else {
vErrors.push(err348);
}
errors++;
}
}
else {
const err349 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security/keyMaterial/provider",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/provider/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.provider.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.provider,data:data158};
if(vErrors === null){
vErrors = [err349];
}
else {
vErrors.push(err349);
}
errors++;
}
}
}
else {
const err350 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security/keyMaterial",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/type",keyword:"type",params:{type: "object"},message:"must be object",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.keyMaterial.anyOf[1],data:data150};
if(vErrors === null){
vErrors = [err350];
}
else {
vErrors.push(err350);
}
errors++;
}
var _valid14 = _errs396 === errors;
valid66 = valid66 || _valid14;
if(!valid66){
const err351 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security/keyMaterial",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/1/properties/keyMaterial/anyOf",keyword:"anyOf",params:{},message:"must match a schema in anyOf",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.keyMaterial.anyOf,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.keyMaterial,data:data150};
if(vErrors === null){
vErrors = [err351];
}
else {
vErrors.push(err351);
}
errors++;
}
else {
errors = _errs393;
if(vErrors !== null){
if(_errs393){
vErrors.length = _errs393;
}
else {
vErrors = null;
}
}
}
}
if(data143.accessibility !== undefined){
let data159 = data143.accessibility;
if(typeof data159 !== "string"){
const err352 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security/accessibility",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/1/properties/accessibility/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.accessibility.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.accessibility,data:data159};
if(vErrors === null){
vErrors = [err352];
}
else {
vErrors.push(err352);
}
errors++;
}
if(!(((((((data159 === "whenUnlocked") || (data159 === "whenUnlockedThisDeviceOnly")) || (data159 === "afterFirstUnlock")) || (data159 === "afterFirstUnlockThisDeviceOnly")) || (data159 === "always")) || (data159 === "alwaysThisDeviceOnly")) || (data159 === "whenPasscodeSetThisDeviceOnly"))){
const err353 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security/accessibility",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/1/properties/accessibility/enum",keyword:"enum",params:{allowedValues: schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.accessibility.enum},message:"must be equal to one of the allowed values",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.accessibility.enum,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.accessibility,data:data159};
if(vErrors === null){
vErrors = [err353];
}
else {
vErrors.push(err353);
}
errors++;
}
}
if(data143.accessControl !== undefined){
let data160 = data143.accessControl;
if(typeof data160 !== "string"){
const err354 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security/accessControl",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/1/properties/accessControl/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.accessControl.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.accessControl,data:data160};
if(vErrors === null){
vErrors = [err354];
}
else {
vErrors.push(err354);
}
errors++;
}
if(!((((((data160 === "userPresence") || (data160 === "biometryAny")) || (data160 === "biometryCurrentSet")) || (data160 === "devicePasscode")) || (data160 === "biometryAnyOrDevicePasscode")) || (data160 === "biometryCurrentSetOrDevicePasscode"))){
const err355 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security/accessControl",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/1/properties/accessControl/enum",keyword:"enum",params:{allowedValues: schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.accessControl.enum},message:"must be equal to one of the allowed values",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.accessControl.enum,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.accessControl,data:data160};
if(vErrors === null){
vErrors = [err355];
}
else {
vErrors.push(err355);
}
errors++;
}
}
if(data143.enforce !== undefined){
let data161 = data143.enforce;
if(typeof data161 !== "boolean"){
const err356 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security/enforce",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/1/properties/enforce/type",keyword:"type",params:{type: "boolean"},message:"must be boolean",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.enforce.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].properties.enforce,data:data161};
if(vErrors === null){
vErrors = [err356];
}
else {
vErrors.push(err356);
}
errors++;
}
}
}
else {
const err357 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf/1/type",keyword:"type",params:{type: "object"},message:"must be object",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1].type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf[1],data:data143};
if(vErrors === null){
vErrors = [err357];
}
else {
vErrors.push(err357);
}
errors++;
}
var _valid13 = _errs377 === errors;
valid64 = valid64 || _valid13;
if(!valid64){
const err358 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/security",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/security/anyOf",keyword:"anyOf",params:{},message:"must match a schema in anyOf",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security.anyOf,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.security,data:data143};
if(vErrors === null){
vErrors = [err358];
}
else {
vErrors.push(err358);
}
errors++;
}
else {
errors = _errs374;
if(vErrors !== null){
if(_errs374){
vErrors.length = _errs374;
}
else {
vErrors = null;
}
}
}
}
if(data136.optional !== undefined){
let data162 = data136.optional;
if(typeof data162 !== "boolean"){
const err359 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9+"/optional",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/properties/optional/type",keyword:"type",params:{type: "boolean"},message:"must be boolean",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.optional.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.properties.optional,data:data162};
if(vErrors === null){
vErrors = [err359];
}
else {
vErrors.push(err359);
}
errors++;
}
}
}
else {
const err360 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from/" + i9,schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/items/type",keyword:"type",params:{type: "object"},message:"must be object",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items.type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].items,data:data136};
if(vErrors === null){
vErrors = [err360];
}
else {
vErrors.push(err360);
}
errors++;
}
}
}
else {
const err361 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf/1/type",keyword:"type",params:{type: "array"},message:"must be array",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1].type,parentSchema:schema31.properties.keys.additionalProperties.properties.from.anyOf[1],data:data109};
if(vErrors === null){
vErrors = [err361];
}
else {
vErrors.push(err361);
}
errors++;
}
var _valid8 = _errs352 === errors;
valid46 = valid46 || _valid8;
if(!valid46){
const err362 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/from",schemaPath:"#/properties/keys/additionalProperties/properties/from/anyOf",keyword:"anyOf",params:{},message:"must match a schema in anyOf",schema:schema31.properties.keys.additionalProperties.properties.from.anyOf,parentSchema:schema31.properties.keys.additionalProperties.properties.from,data:data109};
if(vErrors === null){
vErrors = [err362];
}
else {
vErrors.push(err362);
}
errors++;
}
else {
errors = _errs281;
if(vErrors !== null){
if(_errs281){
vErrors.length = _errs281;
}
else {
vErrors = null;
}
}
}
}
if(data83.combine !== undefined){
let data163 = data83.combine;
if(data163 && typeof data163 == "object" && !Array.isArray(data163)){
if(Object.keys(data163).length < 1){
const err363 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine",schemaPath:"#/properties/keys/additionalProperties/properties/combine/minProperties",keyword:"minProperties",params:{limit: 1},message:"must NOT have fewer than 1 properties",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.combine,data:data163};
if(vErrors === null){
vErrors = [err363];
}
else {
vErrors.push(err363);
}
errors++;
}
for(const key32 in data163){
const _errs426 = errors;
if(typeof key32 === "string"){
if(!pattern10.test(key32)){
const err364 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine",schemaPath:"#/properties/keys/additionalProperties/properties/combine/propertyNames/pattern",keyword:"pattern",params:{pattern: "^[A-Za-z_][A-Za-z0-9_]*$"},message:"must match pattern \""+"^[A-Za-z_][A-Za-z0-9_]*$"+"\"",schema:"^[A-Za-z_][A-Za-z0-9_]*$",parentSchema:schema31.properties.keys.additionalProperties.properties.combine.propertyNames,data:key32,propertyName:key32};
if(vErrors === null){
vErrors = [err364];
}
else {
vErrors.push(err364);
}
errors++;
}
}
else {
const err365 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine",schemaPath:"#/properties/keys/additionalProperties/properties/combine/propertyNames/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.combine.propertyNames.type,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.propertyNames,data:key32,propertyName:key32};
if(vErrors === null){
vErrors = [err365];
}
else {
vErrors.push(err365);
}
errors++;
}
var valid71 = _errs426 === errors;
if(!valid71){
const err366 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine",schemaPath:"#/properties/keys/additionalProperties/properties/combine/propertyNames",keyword:"propertyNames",params:{propertyName: key32},message:"property name must be valid",schema:schema31.properties.keys.additionalProperties.properties.combine.propertyNames,parentSchema:schema31.properties.keys.additionalProperties.properties.combine,data:data163};
if(vErrors === null){
vErrors = [err366];
}
else {
vErrors.push(err366);
}
errors++;
}
}
for(const key33 in data163){
let data164 = data163[key33];
if(data164 && typeof data164 == "object" && !Array.isArray(data164)){
if(data164.store === undefined){
const err367 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/required",keyword:"required",params:{missingProperty: "store"},message:"must have required property '"+"store"+"'",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.required,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties,data:data164};
if(vErrors === null){
vErrors = [err367];
}
else {
vErrors.push(err367);
}
errors++;
}
for(const key34 in data164){
if(!(((((((key34 === "store") || (key34 === "key")) || (key34 === "type")) || (key34 === "schema")) || (key34 === "serializer")) || (key34 === "security")) || (key34 === "optional"))){
const err368 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key34},message:"must NOT have additional properties",schema:false,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties,data:data164};
if(vErrors === null){
vErrors = [err368];
}
else {
vErrors.push(err368);
}
errors++;
}
}
if(data164.store !== undefined){
let data165 = data164.store;
if(typeof data165 === "string"){
if(data165.length < 1){
const err369 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/store",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/store/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.store,data:data165};
if(vErrors === null){
vErrors = [err369];
}
else {
vErrors.push(err369);
}
errors++;
}
}
else {
const err370 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/store",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/store/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.store.type,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.store,data:data165};
if(vErrors === null){
vErrors = [err370];
}
else {
vErrors.push(err370);
}
errors++;
}
}
if(data164.key !== undefined){
let data166 = data164.key;
const _errs435 = errors;
let valid74 = false;
const _errs436 = errors;
if(typeof data166 !== "string"){
const err371 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/key",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/key/anyOf/0/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.key.anyOf[0].type,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.key.anyOf[0],data:data166};
if(vErrors === null){
vErrors = [err371];
}
else {
vErrors.push(err371);
}
errors++;
}
var _valid15 = _errs436 === errors;
valid74 = valid74 || _valid15;
const _errs438 = errors;
if(Array.isArray(data166)){
if(data166.length > 256){
const err372 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/key",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/key/anyOf/1/maxItems",keyword:"maxItems",params:{limit: 256},message:"must NOT have more than 256 items",schema:256,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.key.anyOf[1],data:data166};
if(vErrors === null){
vErrors = [err372];
}
else {
vErrors.push(err372);
}
errors++;
}
if(data166.length < 1){
const err373 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/key",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/key/anyOf/1/minItems",keyword:"minItems",params:{limit: 1},message:"must NOT have fewer than 1 items",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.key.anyOf[1],data:data166};
if(vErrors === null){
vErrors = [err373];
}
else {
vErrors.push(err373);
}
errors++;
}
const len12 = data166.length;
for(let i12=0; i12<len12; i12++){
let data167 = data166[i12];
if(typeof data167 !== "string"){
const err374 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/key/" + i12,schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/key/anyOf/1/items/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.key.anyOf[1].items.type,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.key.anyOf[1].items,data:data167};
if(vErrors === null){
vErrors = [err374];
}
else {
vErrors.push(err374);
}
errors++;
}
}
}
else {
const err375 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/key",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/key/anyOf/1/type",keyword:"type",params:{type: "array"},message:"must be array",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.key.anyOf[1].type,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.key.anyOf[1],data:data166};
if(vErrors === null){
vErrors = [err375];
}
else {
vErrors.push(err375);
}
errors++;
}
var _valid15 = _errs438 === errors;
valid74 = valid74 || _valid15;
if(!valid74){
const err376 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/key",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/key/anyOf",keyword:"anyOf",params:{},message:"must match a schema in anyOf",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.key.anyOf,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.key,data:data166};
if(vErrors === null){
vErrors = [err376];
}
else {
vErrors.push(err376);
}
errors++;
}
else {
errors = _errs435;
if(vErrors !== null){
if(_errs435){
vErrors.length = _errs435;
}
else {
vErrors = null;
}
}
}
}
if(data164.type !== undefined){
let data168 = data164.type;
if(typeof data168 !== "string"){
const err377 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/type",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/type/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.type.type,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.type,data:data168};
if(vErrors === null){
vErrors = [err377];
}
else {
vErrors.push(err377);
}
errors++;
}
if(!((((((((data168 === "string") || (data168 === "integer")) || (data168 === "number")) || (data168 === "boolean")) || (data168 === "date")) || (data168 === "data")) || (data168 === "array")) || (data168 === "object"))){
const err378 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/type",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/type/enum",keyword:"enum",params:{allowedValues: schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.type.enum},message:"must be equal to one of the allowed values",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.type.enum,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.type,data:data168};
if(vErrors === null){
vErrors = [err378];
}
else {
vErrors.push(err378);
}
errors++;
}
}
if(data164.schema !== undefined){
let data169 = data164.schema;
if(!(data169 && typeof data169 == "object" && !Array.isArray(data169))){
const err379 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/schema",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/schema/type",keyword:"type",params:{type: "object"},message:"must be object",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.schema.type,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.schema,data:data169};
if(vErrors === null){
vErrors = [err379];
}
else {
vErrors.push(err379);
}
errors++;
}
}
if(data164.serializer !== undefined){
let data170 = data164.serializer;
if(typeof data170 === "string"){
if(data170.length < 1){
const err380 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/serializer",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/serializer/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.serializer,data:data170};
if(vErrors === null){
vErrors = [err380];
}
else {
vErrors.push(err380);
}
errors++;
}
}
else {
const err381 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/serializer",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/serializer/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.serializer.type,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.serializer,data:data170};
if(vErrors === null){
vErrors = [err381];
}
else {
vErrors.push(err381);
}
errors++;
}
}
if(data164.security !== undefined){
let data171 = data164.security;
const _errs449 = errors;
let valid77 = false;
const _errs450 = errors;
if(typeof data171 !== "string"){
const err382 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/0/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[0].type,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[0],data:data171};
if(vErrors === null){
vErrors = [err382];
}
else {
vErrors.push(err382);
}
errors++;
}
if(!(((data171 === "none") || (data171 === "keychain")) || (data171 === "encrypted"))){
const err383 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/0/enum",keyword:"enum",params:{allowedValues: schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[0].enum},message:"must be equal to one of the allowed values",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[0].enum,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[0],data:data171};
if(vErrors === null){
vErrors = [err383];
}
else {
vErrors.push(err383);
}
errors++;
}
var _valid16 = _errs450 === errors;
valid77 = valid77 || _valid16;
const _errs452 = errors;
if(data171 && typeof data171 == "object" && !Array.isArray(data171)){
if(data171.type === undefined){
const err384 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/1/required",keyword:"required",params:{missingProperty: "type"},message:"must have required property '"+"type"+"'",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].required,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1],data:data171};
if(vErrors === null){
vErrors = [err384];
}
else {
vErrors.push(err384);
}
errors++;
}
for(const key35 in data171){
if(!(func1.call(schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties, key35))){
const err385 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/1/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key35},message:"must NOT have additional properties",schema:false,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1],data:data171};
if(vErrors === null){
vErrors = [err385];
}
else {
vErrors.push(err385);
}
errors++;
}
}
if(data171.type !== undefined){
let data172 = data171.type;
if(typeof data172 !== "string"){
const err386 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/type",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/1/properties/type/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.type.type,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.type,data:data172};
if(vErrors === null){
vErrors = [err386];
}
else {
vErrors.push(err386);
}
errors++;
}
if(!(((data172 === "none") || (data172 === "keychain")) || (data172 === "encrypted"))){
const err387 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/type",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/1/properties/type/enum",keyword:"enum",params:{allowedValues: schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.type.enum},message:"must be equal to one of the allowed values",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.type.enum,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.type,data:data172};
if(vErrors === null){
vErrors = [err387];
}
else {
vErrors.push(err387);
}
errors++;
}
}
if(data171.cipher !== undefined){
let data173 = data171.cipher;
if(typeof data173 !== "string"){
const err388 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/cipher",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/1/properties/cipher/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.cipher.type,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.cipher,data:data173};
if(vErrors === null){
vErrors = [err388];
}
else {
vErrors.push(err388);
}
errors++;
}
if(!((data173 === "chacha20-poly1305") || (data173 === "aes-256-gcm"))){
const err389 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/cipher",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/1/properties/cipher/enum",keyword:"enum",params:{allowedValues: schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.cipher.enum},message:"must be equal to one of the allowed values",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.cipher.enum,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.cipher,data:data173};
if(vErrors === null){
vErrors = [err389];
}
else {
vErrors.push(err389);
}
errors++;
}
}
if(data171.derivation !== undefined){
let data174 = data171.derivation;
if(typeof data174 !== "string"){
const err390 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/derivation",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/1/properties/derivation/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.derivation.type,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.derivation,data:data174};
if(vErrors === null){
vErrors = [err390];
}
else {
vErrors.push(err390);
}
errors++;
}
if(!((data174 === "hkdf-sha256") || (data174 === "pbkdf2-sha256"))){
const err391 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/derivation",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/1/properties/derivation/enum",keyword:"enum",params:{allowedValues: schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.derivation.enum},message:"must be equal to one of the allowed values",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.derivation.enum,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.derivation,data:data174};
if(vErrors === null){
vErrors = [err391];
}
else {
vErrors.push(err391);
}
errors++;
}
}
if(data171.iterations !== undefined){
let data175 = data171.iterations;
if(!(((typeof data175 == "number") && (!(data175 % 1) && !isNaN(data175))) && (isFinite(data175)))){
const err392 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/iterations",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/1/properties/iterations/type",keyword:"type",params:{type: "integer"},message:"must be integer",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.iterations.type,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.iterations,data:data175};
if(vErrors === null){
vErrors = [err392];
}
else {
vErrors.push(err392);
}
errors++;
}
if((typeof data175 == "number") && (isFinite(data175))){
if(data175 > 100000000 || isNaN(data175)){
const err393 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/iterations",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/1/properties/iterations/maximum",keyword:"maximum",params:{comparison: "<=", limit: 100000000},message:"must be <= 100000000",schema:100000000,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.iterations,data:data175};
if(vErrors === null){
vErrors = [err393];
}
else {
vErrors.push(err393);
}
errors++;
}
if(data175 < 1 || isNaN(data175)){
const err394 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/iterations",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/1/properties/iterations/minimum",keyword:"minimum",params:{comparison: ">=", limit: 1},message:"must be >= 1",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.iterations,data:data175};
if(vErrors === null){
vErrors = [err394];
}
else {
vErrors.push(err394);
}
errors++;
}
}
}
if(data171.salt !== undefined){
let data176 = data171.salt;
if(typeof data176 !== "string"){
const err395 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/salt",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/1/properties/salt/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.salt.type,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.salt,data:data176};
if(vErrors === null){
vErrors = [err395];
}
else {
vErrors.push(err395);
}
errors++;
}
}
if(data171.info !== undefined){
let data177 = data171.info;
if(typeof data177 !== "string"){
const err396 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/info",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/1/properties/info/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.info.type,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.info,data:data177};
if(vErrors === null){
vErrors = [err396];
}
else {
vErrors.push(err396);
}
errors++;
}
}
if(data171.keyMaterial !== undefined){
let data178 = data171.keyMaterial;
const _errs468 = errors;
let valid79 = false;
const _errs469 = errors;
if(typeof data178 !== "string"){
const err397 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/0/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[0].type,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[0],data:data178};
if(vErrors === null){
vErrors = [err397];
}
else {
vErrors.push(err397);
}
errors++;
}
if(!(data178 === "keychain")){
const err398 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/0/enum",keyword:"enum",params:{allowedValues: schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[0].enum},message:"must be equal to one of the allowed values",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[0].enum,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[0],data:data178};
if(vErrors === null){
vErrors = [err398];
}
else {
vErrors.push(err398);
}
errors++;
}
var _valid17 = _errs469 === errors;
valid79 = valid79 || _valid17;
const _errs471 = errors;
if(data178 && typeof data178 == "object" && !Array.isArray(data178)){
if(Object.keys(data178).length > 1){
const err399 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/maxProperties",keyword:"maxProperties",params:{limit: 1},message:"must NOT have more than 1 properties",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1],data:data178};
if(vErrors === null){
vErrors = [err399];
}
else {
vErrors.push(err399);
}
errors++;
}
if(Object.keys(data178).length < 1){
const err400 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/minProperties",keyword:"minProperties",params:{limit: 1},message:"must NOT have fewer than 1 properties",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1],data:data178};
if(vErrors === null){
vErrors = [err400];
}
else {
vErrors.push(err400);
}
errors++;
}
for(const key36 in data178){
if(!(((((key36 === "keychain") || (key36 === "env")) || (key36 === "file")) || (key36 === "command")) || (key36 === "provider"))){
const err401 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key36},message:"must NOT have additional properties",schema:false,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1],data:data178};
if(vErrors === null){
vErrors = [err401];
}
else {
vErrors.push(err401);
}
errors++;
}
}
if(data178.keychain !== undefined){
let data179 = data178.keychain;
if(data179 && typeof data179 == "object" && !Array.isArray(data179)){
for(const key37 in data179){
if(!((key37 === "service") || (key37 === "account"))){
const err402 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/keychain",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/keychain/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key37},message:"must NOT have additional properties",schema:false,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.keychain,data:data179};
if(vErrors === null){
vErrors = [err402];
}
else {
vErrors.push(err402);
}
errors++;
}
}
if(data179.service !== undefined){
let data180 = data179.service;
if(typeof data180 === "string"){
if(data180.length < 1){
const err403 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/keychain/service",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/keychain/properties/service/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.keychain.properties.service,data:data180};
if(vErrors === null){
vErrors = [err403];
}
else {
vErrors.push(err403);
}
errors++;
}
}
else {
const err404 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/keychain/service",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/keychain/properties/service/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.keychain.properties.service.type,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.keychain.properties.service,data:data180};
if(vErrors === null){
vErrors = [err404];
}
else {
vErrors.push(err404);
}
errors++;
}
}
if(data179.account !== undefined){
let data181 = data179.account;
if(typeof data181 === "string"){
if(data181.length < 1){
const err405 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/keychain/account",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/keychain/properties/account/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.keychain.properties.account,data:data181};
if(vErrors === null){
vErrors = [err405];
}
else {
vErrors.push(err405);
}
errors++;
}
}
else {
const err406 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/keychain/account",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/keychain/properties/account/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.keychain.properties.account.type,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.keychain.properties.account,data:data181};
if(vErrors === null){
vErrors = [err406];
}
else {
vErrors.push(err406);
}
errors++;
}
}
}
else {
const err407 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/keychain",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/keychain/type",keyword:"type",params:{type: "object"},message:"must be object",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.keychain.type,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.keychain,data:data179};
if(vErrors === null){
vErrors = [err407];
}
else {
vErrors.push(err407);
}
errors++;
}
}
if(data178.env !== undefined){
let data182 = data178.env;
if(typeof data182 === "string"){
if(data182.length < 1){
const err408 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/env",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/env/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.env,data:data182};
if(vErrors === null){
vErrors = [err408];
}
else {
vErrors.push(err408);
}
errors++;
}
}
else {
const err409 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/env",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/env/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.env.type,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.env,data:data182};
if(vErrors === null){
vErrors = [err409];
}
else {
vErrors.push(err409);
}
errors++;
}
}
if(data178.file !== undefined){
let data183 = data178.file;
if(typeof data183 === "string"){
if(data183.length < 1){
const err410 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/file",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/file/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.file,data:data183};
if(vErrors === null){
vErrors = [err410];
}
else {
vErrors.push(err410);
}
errors++;
}
}
else {
const err411 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/file",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/file/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.file.type,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.file,data:data183};
if(vErrors === null){
vErrors = [err411];
}
else {
vErrors.push(err411);
}
errors++;
}
}
if(data178.command !== undefined){
let data184 = data178.command;
if(Array.isArray(data184)){
if(data184.length < 1){
const err412 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/command",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/command/minItems",keyword:"minItems",params:{limit: 1},message:"must NOT have fewer than 1 items",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.command,data:data184};
if(vErrors === null){
vErrors = [err412];
}
else {
vErrors.push(err412);
}
errors++;
}
const len13 = data184.length;
for(let i13=0; i13<len13; i13++){
let data185 = data184[i13];
if(typeof data185 !== "string"){
const err413 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/command/" + i13,schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/command/items/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.command.items.type,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.command.items,data:data185};
if(vErrors === null){
vErrors = [err413];
}
else {
vErrors.push(err413);
}
errors++;
}
}
}
else {
const err414 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/command",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/command/type",keyword:"type",params:{type: "array"},message:"must be array",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.command.type,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.command,data:data184};
if(vErrors === null){
vErrors = [err414];
}
else {
vErrors.push(err414);
}
errors++;
}
}
if(data178.provider !== undefined){
let data186 = data178.provider;
if(typeof data186 === "string"){
if(data186.length < 1){
const err415 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/provider",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/provider/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.provider,data:data186};
if(vErrors === null){
vErrors = [err415];
}
else {
vErrors.push(err415);
}
errors++;
}
}
else {
const err416 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial/provider",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/properties/provider/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.provider.type,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].properties.provider,data:data186};
if(vErrors === null){
vErrors = [err416];
}
else {
vErrors.push(err416);
}
errors++;
}
}
}
else {
const err417 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf/1/type",keyword:"type",params:{type: "object"},message:"must be object",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1].type,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf[1],data:data178};
if(vErrors === null){
vErrors = [err417];
}
else {
vErrors.push(err417);
}
errors++;
}
var _valid17 = _errs471 === errors;
valid79 = valid79 || _valid17;
if(!valid79){
const err418 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/keyMaterial",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/1/properties/keyMaterial/anyOf",keyword:"anyOf",params:{},message:"must match a schema in anyOf",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.keyMaterial.anyOf,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.keyMaterial,data:data178};
if(vErrors === null){
vErrors = [err418];
}
else {
vErrors.push(err418);
}
errors++;
}
else {
errors = _errs468;
if(vErrors !== null){
if(_errs468){
vErrors.length = _errs468;
}
else {
vErrors = null;
}
}
}
}
if(data171.accessibility !== undefined){
let data187 = data171.accessibility;
if(typeof data187 !== "string"){
const err419 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/accessibility",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/1/properties/accessibility/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.accessibility.type,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.accessibility,data:data187};
if(vErrors === null){
vErrors = [err419];
}
else {
vErrors.push(err419);
}
errors++;
}
if(!(((((((data187 === "whenUnlocked") || (data187 === "whenUnlockedThisDeviceOnly")) || (data187 === "afterFirstUnlock")) || (data187 === "afterFirstUnlockThisDeviceOnly")) || (data187 === "always")) || (data187 === "alwaysThisDeviceOnly")) || (data187 === "whenPasscodeSetThisDeviceOnly"))){
const err420 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/accessibility",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/1/properties/accessibility/enum",keyword:"enum",params:{allowedValues: schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.accessibility.enum},message:"must be equal to one of the allowed values",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.accessibility.enum,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.accessibility,data:data187};
if(vErrors === null){
vErrors = [err420];
}
else {
vErrors.push(err420);
}
errors++;
}
}
if(data171.accessControl !== undefined){
let data188 = data171.accessControl;
if(typeof data188 !== "string"){
const err421 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/accessControl",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/1/properties/accessControl/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.accessControl.type,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.accessControl,data:data188};
if(vErrors === null){
vErrors = [err421];
}
else {
vErrors.push(err421);
}
errors++;
}
if(!((((((data188 === "userPresence") || (data188 === "biometryAny")) || (data188 === "biometryCurrentSet")) || (data188 === "devicePasscode")) || (data188 === "biometryAnyOrDevicePasscode")) || (data188 === "biometryCurrentSetOrDevicePasscode"))){
const err422 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/accessControl",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/1/properties/accessControl/enum",keyword:"enum",params:{allowedValues: schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.accessControl.enum},message:"must be equal to one of the allowed values",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.accessControl.enum,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.accessControl,data:data188};
if(vErrors === null){
vErrors = [err422];
}
else {
vErrors.push(err422);
}
errors++;
}
}
if(data171.enforce !== undefined){
let data189 = data171.enforce;
if(typeof data189 !== "boolean"){
const err423 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security/enforce",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/1/properties/enforce/type",keyword:"type",params:{type: "boolean"},message:"must be boolean",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.enforce.type,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].properties.enforce,data:data189};
if(vErrors === null){
vErrors = [err423];
}
else {
vErrors.push(err423);
}
errors++;
}
}
}
else {
const err424 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf/1/type",keyword:"type",params:{type: "object"},message:"must be object",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1].type,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf[1],data:data171};
if(vErrors === null){
vErrors = [err424];
}
else {
vErrors.push(err424);
}
errors++;
}
var _valid16 = _errs452 === errors;
valid77 = valid77 || _valid16;
if(!valid77){
const err425 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/security",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/security/anyOf",keyword:"anyOf",params:{},message:"must match a schema in anyOf",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security.anyOf,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.security,data:data171};
if(vErrors === null){
vErrors = [err425];
}
else {
vErrors.push(err425);
}
errors++;
}
else {
errors = _errs449;
if(vErrors !== null){
if(_errs449){
vErrors.length = _errs449;
}
else {
vErrors = null;
}
}
}
}
if(data164.optional !== undefined){
let data190 = data164.optional;
if(typeof data190 !== "boolean"){
const err426 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1")+"/optional",schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/properties/optional/type",keyword:"type",params:{type: "boolean"},message:"must be boolean",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.optional.type,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.properties.optional,data:data190};
if(vErrors === null){
vErrors = [err426];
}
else {
vErrors.push(err426);
}
errors++;
}
}
}
else {
const err427 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine/" + key33.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/keys/additionalProperties/properties/combine/additionalProperties/type",keyword:"type",params:{type: "object"},message:"must be object",schema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties.type,parentSchema:schema31.properties.keys.additionalProperties.properties.combine.additionalProperties,data:data164};
if(vErrors === null){
vErrors = [err427];
}
else {
vErrors.push(err427);
}
errors++;
}
}
}
else {
const err428 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/combine",schemaPath:"#/properties/keys/additionalProperties/properties/combine/type",keyword:"type",params:{type: "object"},message:"must be object",schema:schema31.properties.keys.additionalProperties.properties.combine.type,parentSchema:schema31.properties.keys.additionalProperties.properties.combine,data:data163};
if(vErrors === null){
vErrors = [err428];
}
else {
vErrors.push(err428);
}
errors++;
}
}
if(data83.transform !== undefined){
let data191 = data83.transform;
if(typeof data191 === "string"){
if(data191.length < 1){
const err429 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/transform",schemaPath:"#/properties/keys/additionalProperties/properties/transform/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.transform,data:data191};
if(vErrors === null){
vErrors = [err429];
}
else {
vErrors.push(err429);
}
errors++;
}
}
else {
const err430 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/transform",schemaPath:"#/properties/keys/additionalProperties/properties/transform/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.transform.type,parentSchema:schema31.properties.keys.additionalProperties.properties.transform,data:data191};
if(vErrors === null){
vErrors = [err430];
}
else {
vErrors.push(err430);
}
errors++;
}
}
if(data83.keepSource !== undefined){
let data192 = data83.keepSource;
if(typeof data192 !== "boolean"){
const err431 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/keepSource",schemaPath:"#/properties/keys/additionalProperties/properties/keepSource/type",keyword:"type",params:{type: "boolean"},message:"must be boolean",schema:schema31.properties.keys.additionalProperties.properties.keepSource.type,parentSchema:schema31.properties.keys.additionalProperties.properties.keepSource,data:data192};
if(vErrors === null){
vErrors = [err431];
}
else {
vErrors.push(err431);
}
errors++;
}
}
if(data83.onConflict !== undefined){
let data193 = data83.onConflict;
if(typeof data193 !== "string"){
const err432 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/onConflict",schemaPath:"#/properties/keys/additionalProperties/properties/onConflict/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.onConflict.type,parentSchema:schema31.properties.keys.additionalProperties.properties.onConflict,data:data193};
if(vErrors === null){
vErrors = [err432];
}
else {
vErrors.push(err432);
}
errors++;
}
if(!(((data193 === "fail") || (data193 === "keepDestination")) || (data193 === "overwrite"))){
const err433 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/onConflict",schemaPath:"#/properties/keys/additionalProperties/properties/onConflict/enum",keyword:"enum",params:{allowedValues: schema31.properties.keys.additionalProperties.properties.onConflict.enum},message:"must be equal to one of the allowed values",schema:schema31.properties.keys.additionalProperties.properties.onConflict.enum,parentSchema:schema31.properties.keys.additionalProperties.properties.onConflict,data:data193};
if(vErrors === null){
vErrors = [err433];
}
else {
vErrors.push(err433);
}
errors++;
}
}
if(data83.owner !== undefined){
let data194 = data83.owner;
if(typeof data194 !== "string"){
const err434 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/owner",schemaPath:"#/properties/keys/additionalProperties/properties/owner/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.owner.type,parentSchema:schema31.properties.keys.additionalProperties.properties.owner,data:data194};
if(vErrors === null){
vErrors = [err434];
}
else {
vErrors.push(err434);
}
errors++;
}
}
if(data83.sensitive !== undefined){
let data195 = data83.sensitive;
if(typeof data195 !== "boolean"){
const err435 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/sensitive",schemaPath:"#/properties/keys/additionalProperties/properties/sensitive/type",keyword:"type",params:{type: "boolean"},message:"must be boolean",schema:schema31.properties.keys.additionalProperties.properties.sensitive.type,parentSchema:schema31.properties.keys.additionalProperties.properties.sensitive,data:data195};
if(vErrors === null){
vErrors = [err435];
}
else {
vErrors.push(err435);
}
errors++;
}
}
if(data83.availability !== undefined){
let data196 = data83.availability;
const _errs510 = errors;
let valid84 = false;
const _errs511 = errors;
if(typeof data196 !== "string"){
const err436 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/availability",schemaPath:"#/properties/keys/additionalProperties/properties/availability/anyOf/0/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.availability.anyOf[0].type,parentSchema:schema31.properties.keys.additionalProperties.properties.availability.anyOf[0],data:data196};
if(vErrors === null){
vErrors = [err436];
}
else {
vErrors.push(err436);
}
errors++;
}
if(!((((data196 === "all") || (data196 === "phoneOnly")) || (data196 === "watchOnly")) || (data196 === "phoneWithWatchSync"))){
const err437 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/availability",schemaPath:"#/properties/keys/additionalProperties/properties/availability/anyOf/0/enum",keyword:"enum",params:{allowedValues: schema31.properties.keys.additionalProperties.properties.availability.anyOf[0].enum},message:"must be equal to one of the allowed values",schema:schema31.properties.keys.additionalProperties.properties.availability.anyOf[0].enum,parentSchema:schema31.properties.keys.additionalProperties.properties.availability.anyOf[0],data:data196};
if(vErrors === null){
vErrors = [err437];
}
else {
vErrors.push(err437);
}
errors++;
}
var _valid18 = _errs511 === errors;
valid84 = valid84 || _valid18;
const _errs513 = errors;
if(Array.isArray(data196)){
if(data196.length < 1){
const err438 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/availability",schemaPath:"#/properties/keys/additionalProperties/properties/availability/anyOf/1/minItems",keyword:"minItems",params:{limit: 1},message:"must NOT have fewer than 1 items",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.availability.anyOf[1],data:data196};
if(vErrors === null){
vErrors = [err438];
}
else {
vErrors.push(err438);
}
errors++;
}
const len14 = data196.length;
for(let i14=0; i14<len14; i14++){
let data197 = data196[i14];
if(typeof data197 !== "string"){
const err439 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/availability/" + i14,schemaPath:"#/properties/keys/additionalProperties/properties/availability/anyOf/1/items/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.availability.anyOf[1].items.type,parentSchema:schema31.properties.keys.additionalProperties.properties.availability.anyOf[1].items,data:data197};
if(vErrors === null){
vErrors = [err439];
}
else {
vErrors.push(err439);
}
errors++;
}
if(!(((((data197 === "linux") || (data197 === "darwin")) || (data197 === "win32")) || (data197 === "ios")) || (data197 === "watchos"))){
const err440 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/availability/" + i14,schemaPath:"#/properties/keys/additionalProperties/properties/availability/anyOf/1/items/enum",keyword:"enum",params:{allowedValues: schema31.properties.keys.additionalProperties.properties.availability.anyOf[1].items.enum},message:"must be equal to one of the allowed values",schema:schema31.properties.keys.additionalProperties.properties.availability.anyOf[1].items.enum,parentSchema:schema31.properties.keys.additionalProperties.properties.availability.anyOf[1].items,data:data197};
if(vErrors === null){
vErrors = [err440];
}
else {
vErrors.push(err440);
}
errors++;
}
}
}
else {
const err441 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/availability",schemaPath:"#/properties/keys/additionalProperties/properties/availability/anyOf/1/type",keyword:"type",params:{type: "array"},message:"must be array",schema:schema31.properties.keys.additionalProperties.properties.availability.anyOf[1].type,parentSchema:schema31.properties.keys.additionalProperties.properties.availability.anyOf[1],data:data196};
if(vErrors === null){
vErrors = [err441];
}
else {
vErrors.push(err441);
}
errors++;
}
var _valid18 = _errs513 === errors;
valid84 = valid84 || _valid18;
if(!valid84){
const err442 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/availability",schemaPath:"#/properties/keys/additionalProperties/properties/availability/anyOf",keyword:"anyOf",params:{},message:"must match a schema in anyOf",schema:schema31.properties.keys.additionalProperties.properties.availability.anyOf,parentSchema:schema31.properties.keys.additionalProperties.properties.availability,data:data196};
if(vErrors === null){
vErrors = [err442];
}
else {
vErrors.push(err442);
}
errors++;
}
else {
errors = _errs510;
if(vErrors !== null){
if(_errs510){
vErrors.length = _errs510;
}
else {
vErrors = null;
}
}
}
}
if(data83.syncPolicy !== undefined){
let data198 = data83.syncPolicy;
if(typeof data198 !== "string"){
const err443 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/syncPolicy",schemaPath:"#/properties/keys/additionalProperties/properties/syncPolicy/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.syncPolicy.type,parentSchema:schema31.properties.keys.additionalProperties.properties.syncPolicy,data:data198};
if(vErrors === null){
vErrors = [err443];
}
else {
vErrors.push(err443);
}
errors++;
}
if(!(((data198 === "never") || (data198 === "manual")) || (data198 === "automaticSmall"))){
const err444 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/syncPolicy",schemaPath:"#/properties/keys/additionalProperties/properties/syncPolicy/enum",keyword:"enum",params:{allowedValues: schema31.properties.keys.additionalProperties.properties.syncPolicy.enum},message:"must be equal to one of the allowed values",schema:schema31.properties.keys.additionalProperties.properties.syncPolicy.enum,parentSchema:schema31.properties.keys.additionalProperties.properties.syncPolicy,data:data198};
if(vErrors === null){
vErrors = [err444];
}
else {
vErrors.push(err444);
}
errors++;
}
}
if(data83.description !== undefined){
let data199 = data83.description;
if(typeof data199 !== "string"){
const err445 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/description",schemaPath:"#/properties/keys/additionalProperties/properties/description/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.description.type,parentSchema:schema31.properties.keys.additionalProperties.properties.description,data:data199};
if(vErrors === null){
vErrors = [err445];
}
else {
vErrors.push(err445);
}
errors++;
}
}
if(data83.when !== undefined){
let data200 = data83.when;
if(typeof data200 === "string"){
if(data200.length < 1){
const err446 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/when",schemaPath:"#/properties/keys/additionalProperties/properties/when/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.when,data:data200};
if(vErrors === null){
vErrors = [err446];
}
else {
vErrors.push(err446);
}
errors++;
}
}
else {
const err447 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/when",schemaPath:"#/properties/keys/additionalProperties/properties/when/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.when.type,parentSchema:schema31.properties.keys.additionalProperties.properties.when,data:data200};
if(vErrors === null){
vErrors = [err447];
}
else {
vErrors.push(err447);
}
errors++;
}
}
if(data83.needs !== undefined){
let data201 = data83.needs;
const _errs524 = errors;
let valid87 = false;
const _errs525 = errors;
if(typeof data201 === "string"){
if(data201.length < 1){
const err448 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/needs",schemaPath:"#/properties/keys/additionalProperties/properties/needs/anyOf/0/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.needs.anyOf[0],data:data201};
if(vErrors === null){
vErrors = [err448];
}
else {
vErrors.push(err448);
}
errors++;
}
}
else {
const err449 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/needs",schemaPath:"#/properties/keys/additionalProperties/properties/needs/anyOf/0/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.needs.anyOf[0].type,parentSchema:schema31.properties.keys.additionalProperties.properties.needs.anyOf[0],data:data201};
if(vErrors === null){
vErrors = [err449];
}
else {
vErrors.push(err449);
}
errors++;
}
var _valid19 = _errs525 === errors;
valid87 = valid87 || _valid19;
const _errs527 = errors;
if(Array.isArray(data201)){
const len15 = data201.length;
for(let i15=0; i15<len15; i15++){
let data202 = data201[i15];
if(typeof data202 === "string"){
if(data202.length < 1){
const err450 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/needs/" + i15,schemaPath:"#/properties/keys/additionalProperties/properties/needs/anyOf/1/items/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.keys.additionalProperties.properties.needs.anyOf[1].items,data:data202};
if(vErrors === null){
vErrors = [err450];
}
else {
vErrors.push(err450);
}
errors++;
}
}
else {
const err451 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/needs/" + i15,schemaPath:"#/properties/keys/additionalProperties/properties/needs/anyOf/1/items/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.keys.additionalProperties.properties.needs.anyOf[1].items.type,parentSchema:schema31.properties.keys.additionalProperties.properties.needs.anyOf[1].items,data:data202};
if(vErrors === null){
vErrors = [err451];
}
else {
vErrors.push(err451);
}
errors++;
}
}
}
else {
const err452 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/needs",schemaPath:"#/properties/keys/additionalProperties/properties/needs/anyOf/1/type",keyword:"type",params:{type: "array"},message:"must be array",schema:schema31.properties.keys.additionalProperties.properties.needs.anyOf[1].type,parentSchema:schema31.properties.keys.additionalProperties.properties.needs.anyOf[1],data:data201};
if(vErrors === null){
vErrors = [err452];
}
else {
vErrors.push(err452);
}
errors++;
}
var _valid19 = _errs527 === errors;
valid87 = valid87 || _valid19;
if(!valid87){
const err453 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1")+"/needs",schemaPath:"#/properties/keys/additionalProperties/properties/needs/anyOf",keyword:"anyOf",params:{},message:"must match a schema in anyOf",schema:schema31.properties.keys.additionalProperties.properties.needs.anyOf,parentSchema:schema31.properties.keys.additionalProperties.properties.needs,data:data201};
if(vErrors === null){
vErrors = [err453];
}
else {
vErrors.push(err453);
}
errors++;
}
else {
errors = _errs524;
if(vErrors !== null){
if(_errs524){
vErrors.length = _errs524;
}
else {
vErrors = null;
}
}
}
}
}
else {
const err454 = {instancePath:instancePath+"/keys/" + key19.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/keys/additionalProperties/type",keyword:"type",params:{type: "object"},message:"must be object",schema:schema31.properties.keys.additionalProperties.type,parentSchema:schema31.properties.keys.additionalProperties,data:data83};
if(vErrors === null){
vErrors = [err454];
}
else {
vErrors.push(err454);
}
errors++;
}
}
}
else {
const err455 = {instancePath:instancePath+"/keys",schemaPath:"#/properties/keys/type",keyword:"type",params:{type: "object"},message:"must be object",schema:schema31.properties.keys.type,parentSchema:schema31.properties.keys,data:data82};
if(vErrors === null){
vErrors = [err455];
}
else {
vErrors.push(err455);
}
errors++;
}
}
if(data.commands !== undefined){
let data203 = data.commands;
if(data203 && typeof data203 == "object" && !Array.isArray(data203)){
for(const key38 in data203){
const _errs533 = errors;
if(typeof key38 === "string"){
if(!pattern6.test(key38)){
const err456 = {instancePath:instancePath+"/commands",schemaPath:"#/properties/commands/propertyNames/pattern",keyword:"pattern",params:{pattern: "^(?!remove:)[^\\u0000-\\u001f\\u007f-\\u009f]+$"},message:"must match pattern \""+"^(?!remove:)[^\\u0000-\\u001f\\u007f-\\u009f]+$"+"\"",schema:"^(?!remove:)[^\\u0000-\\u001f\\u007f-\\u009f]+$",parentSchema:schema31.properties.commands.propertyNames,data:key38,propertyName:key38};
if(vErrors === null){
vErrors = [err456];
}
else {
vErrors.push(err456);
}
errors++;
}
}
else {
const err457 = {instancePath:instancePath+"/commands",schemaPath:"#/properties/commands/propertyNames/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.commands.propertyNames.type,parentSchema:schema31.properties.commands.propertyNames,data:key38,propertyName:key38};
if(vErrors === null){
vErrors = [err457];
}
else {
vErrors.push(err457);
}
errors++;
}
var valid90 = _errs533 === errors;
if(!valid90){
const err458 = {instancePath:instancePath+"/commands",schemaPath:"#/properties/commands/propertyNames",keyword:"propertyNames",params:{propertyName: key38},message:"property name must be valid",schema:schema31.properties.commands.propertyNames,parentSchema:schema31.properties.commands,data:data203};
if(vErrors === null){
vErrors = [err458];
}
else {
vErrors.push(err458);
}
errors++;
}
}
for(const key39 in data203){
let data204 = data203[key39];
if(data204 && typeof data204 == "object" && !Array.isArray(data204)){
if(data204.run === undefined){
const err459 = {instancePath:instancePath+"/commands/" + key39.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/commands/additionalProperties/required",keyword:"required",params:{missingProperty: "run"},message:"must have required property '"+"run"+"'",schema:schema31.properties.commands.additionalProperties.required,parentSchema:schema31.properties.commands.additionalProperties,data:data204};
if(vErrors === null){
vErrors = [err459];
}
else {
vErrors.push(err459);
}
errors++;
}
for(const key40 in data204){
if(!(func1.call(schema31.properties.commands.additionalProperties.properties, key40))){
const err460 = {instancePath:instancePath+"/commands/" + key39.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/commands/additionalProperties/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key40},message:"must NOT have additional properties",schema:false,parentSchema:schema31.properties.commands.additionalProperties,data:data204};
if(vErrors === null){
vErrors = [err460];
}
else {
vErrors.push(err460);
}
errors++;
}
}
if(data204.run !== undefined){
let data205 = data204.run;
if(Array.isArray(data205)){
if(data205.length < 1){
const err461 = {instancePath:instancePath+"/commands/" + key39.replace(/~/g, "~0").replace(/\//g, "~1")+"/run",schemaPath:"#/properties/commands/additionalProperties/properties/run/minItems",keyword:"minItems",params:{limit: 1},message:"must NOT have fewer than 1 items",schema:1,parentSchema:schema31.properties.commands.additionalProperties.properties.run,data:data205};
if(vErrors === null){
vErrors = [err461];
}
else {
vErrors.push(err461);
}
errors++;
}
const len16 = data205.length;
for(let i16=0; i16<len16; i16++){
let data206 = data205[i16];
if(typeof data206 !== "string"){
const err462 = {instancePath:instancePath+"/commands/" + key39.replace(/~/g, "~0").replace(/\//g, "~1")+"/run/" + i16,schemaPath:"#/properties/commands/additionalProperties/properties/run/items/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.commands.additionalProperties.properties.run.items.type,parentSchema:schema31.properties.commands.additionalProperties.properties.run.items,data:data206};
if(vErrors === null){
vErrors = [err462];
}
else {
vErrors.push(err462);
}
errors++;
}
}
}
else {
const err463 = {instancePath:instancePath+"/commands/" + key39.replace(/~/g, "~0").replace(/\//g, "~1")+"/run",schemaPath:"#/properties/commands/additionalProperties/properties/run/type",keyword:"type",params:{type: "array"},message:"must be array",schema:schema31.properties.commands.additionalProperties.properties.run.type,parentSchema:schema31.properties.commands.additionalProperties.properties.run,data:data205};
if(vErrors === null){
vErrors = [err463];
}
else {
vErrors.push(err463);
}
errors++;
}
}
if(data204.undo !== undefined){
let data207 = data204.undo;
if(Array.isArray(data207)){
if(data207.length < 1){
const err464 = {instancePath:instancePath+"/commands/" + key39.replace(/~/g, "~0").replace(/\//g, "~1")+"/undo",schemaPath:"#/properties/commands/additionalProperties/properties/undo/minItems",keyword:"minItems",params:{limit: 1},message:"must NOT have fewer than 1 items",schema:1,parentSchema:schema31.properties.commands.additionalProperties.properties.undo,data:data207};
if(vErrors === null){
vErrors = [err464];
}
else {
vErrors.push(err464);
}
errors++;
}
const len17 = data207.length;
for(let i17=0; i17<len17; i17++){
let data208 = data207[i17];
if(typeof data208 !== "string"){
const err465 = {instancePath:instancePath+"/commands/" + key39.replace(/~/g, "~0").replace(/\//g, "~1")+"/undo/" + i17,schemaPath:"#/properties/commands/additionalProperties/properties/undo/items/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.commands.additionalProperties.properties.undo.items.type,parentSchema:schema31.properties.commands.additionalProperties.properties.undo.items,data:data208};
if(vErrors === null){
vErrors = [err465];
}
else {
vErrors.push(err465);
}
errors++;
}
}
}
else {
const err466 = {instancePath:instancePath+"/commands/" + key39.replace(/~/g, "~0").replace(/\//g, "~1")+"/undo",schemaPath:"#/properties/commands/additionalProperties/properties/undo/type",keyword:"type",params:{type: "array"},message:"must be array",schema:schema31.properties.commands.additionalProperties.properties.undo.type,parentSchema:schema31.properties.commands.additionalProperties.properties.undo,data:data207};
if(vErrors === null){
vErrors = [err466];
}
else {
vErrors.push(err466);
}
errors++;
}
}
if(data204.readOnly !== undefined){
let data209 = data204.readOnly;
if(typeof data209 !== "boolean"){
const err467 = {instancePath:instancePath+"/commands/" + key39.replace(/~/g, "~0").replace(/\//g, "~1")+"/readOnly",schemaPath:"#/properties/commands/additionalProperties/properties/readOnly/type",keyword:"type",params:{type: "boolean"},message:"must be boolean",schema:schema31.properties.commands.additionalProperties.properties.readOnly.type,parentSchema:schema31.properties.commands.additionalProperties.properties.readOnly,data:data209};
if(vErrors === null){
vErrors = [err467];
}
else {
vErrors.push(err467);
}
errors++;
}
}
if(data204.before !== undefined){
let data210 = data204.before;
const _errs550 = errors;
let valid97 = false;
const _errs551 = errors;
if(typeof data210 === "string"){
if(data210.length < 1){
const err468 = {instancePath:instancePath+"/commands/" + key39.replace(/~/g, "~0").replace(/\//g, "~1")+"/before",schemaPath:"#/properties/commands/additionalProperties/properties/before/anyOf/0/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.commands.additionalProperties.properties.before.anyOf[0],data:data210};
if(vErrors === null){
vErrors = [err468];
}
else {
vErrors.push(err468);
}
errors++;
}
}
else {
const err469 = {instancePath:instancePath+"/commands/" + key39.replace(/~/g, "~0").replace(/\//g, "~1")+"/before",schemaPath:"#/properties/commands/additionalProperties/properties/before/anyOf/0/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.commands.additionalProperties.properties.before.anyOf[0].type,parentSchema:schema31.properties.commands.additionalProperties.properties.before.anyOf[0],data:data210};
if(vErrors === null){
vErrors = [err469];
}
else {
vErrors.push(err469);
}
errors++;
}
var _valid20 = _errs551 === errors;
valid97 = valid97 || _valid20;
const _errs553 = errors;
if(Array.isArray(data210)){
const len18 = data210.length;
for(let i18=0; i18<len18; i18++){
let data211 = data210[i18];
if(typeof data211 === "string"){
if(data211.length < 1){
const err470 = {instancePath:instancePath+"/commands/" + key39.replace(/~/g, "~0").replace(/\//g, "~1")+"/before/" + i18,schemaPath:"#/properties/commands/additionalProperties/properties/before/anyOf/1/items/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.commands.additionalProperties.properties.before.anyOf[1].items,data:data211};
if(vErrors === null){
vErrors = [err470];
}
else {
vErrors.push(err470);
}
errors++;
}
}
else {
const err471 = {instancePath:instancePath+"/commands/" + key39.replace(/~/g, "~0").replace(/\//g, "~1")+"/before/" + i18,schemaPath:"#/properties/commands/additionalProperties/properties/before/anyOf/1/items/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.commands.additionalProperties.properties.before.anyOf[1].items.type,parentSchema:schema31.properties.commands.additionalProperties.properties.before.anyOf[1].items,data:data211};
if(vErrors === null){
vErrors = [err471];
}
else {
vErrors.push(err471);
}
errors++;
}
}
}
else {
const err472 = {instancePath:instancePath+"/commands/" + key39.replace(/~/g, "~0").replace(/\//g, "~1")+"/before",schemaPath:"#/properties/commands/additionalProperties/properties/before/anyOf/1/type",keyword:"type",params:{type: "array"},message:"must be array",schema:schema31.properties.commands.additionalProperties.properties.before.anyOf[1].type,parentSchema:schema31.properties.commands.additionalProperties.properties.before.anyOf[1],data:data210};
if(vErrors === null){
vErrors = [err472];
}
else {
vErrors.push(err472);
}
errors++;
}
var _valid20 = _errs553 === errors;
valid97 = valid97 || _valid20;
if(!valid97){
const err473 = {instancePath:instancePath+"/commands/" + key39.replace(/~/g, "~0").replace(/\//g, "~1")+"/before",schemaPath:"#/properties/commands/additionalProperties/properties/before/anyOf",keyword:"anyOf",params:{},message:"must match a schema in anyOf",schema:schema31.properties.commands.additionalProperties.properties.before.anyOf,parentSchema:schema31.properties.commands.additionalProperties.properties.before,data:data210};
if(vErrors === null){
vErrors = [err473];
}
else {
vErrors.push(err473);
}
errors++;
}
else {
errors = _errs550;
if(vErrors !== null){
if(_errs550){
vErrors.length = _errs550;
}
else {
vErrors = null;
}
}
}
}
if(data204.timeout !== undefined){
let data212 = data204.timeout;
const _errs558 = errors;
let valid100 = false;
const _errs559 = errors;
if((typeof data212 == "number") && (isFinite(data212))){
if(data212 <= 0 || isNaN(data212)){
const err474 = {instancePath:instancePath+"/commands/" + key39.replace(/~/g, "~0").replace(/\//g, "~1")+"/timeout",schemaPath:"#/properties/commands/additionalProperties/properties/timeout/anyOf/0/exclusiveMinimum",keyword:"exclusiveMinimum",params:{comparison: ">", limit: 0},message:"must be > 0",schema:0,parentSchema:schema31.properties.commands.additionalProperties.properties.timeout.anyOf[0],data:data212};
if(vErrors === null){
vErrors = [err474];
}
else {
vErrors.push(err474);
}
errors++;
}
}
else {
const err475 = {instancePath:instancePath+"/commands/" + key39.replace(/~/g, "~0").replace(/\//g, "~1")+"/timeout",schemaPath:"#/properties/commands/additionalProperties/properties/timeout/anyOf/0/type",keyword:"type",params:{type: "number"},message:"must be number",schema:schema31.properties.commands.additionalProperties.properties.timeout.anyOf[0].type,parentSchema:schema31.properties.commands.additionalProperties.properties.timeout.anyOf[0],data:data212};
if(vErrors === null){
vErrors = [err475];
}
else {
vErrors.push(err475);
}
errors++;
}
var _valid21 = _errs559 === errors;
valid100 = valid100 || _valid21;
const _errs561 = errors;
if(typeof data212 === "string"){
if(!pattern12.test(data212)){
const err476 = {instancePath:instancePath+"/commands/" + key39.replace(/~/g, "~0").replace(/\//g, "~1")+"/timeout",schemaPath:"#/properties/commands/additionalProperties/properties/timeout/anyOf/1/pattern",keyword:"pattern",params:{pattern: "^(?=.*[1-9])[0-9]{1,9}(\\.[0-9]+)? ?[smh]$"},message:"must match pattern \""+"^(?=.*[1-9])[0-9]{1,9}(\\.[0-9]+)? ?[smh]$"+"\"",schema:"^(?=.*[1-9])[0-9]{1,9}(\\.[0-9]+)? ?[smh]$",parentSchema:schema31.properties.commands.additionalProperties.properties.timeout.anyOf[1],data:data212};
if(vErrors === null){
vErrors = [err476];
}
else {
vErrors.push(err476);
}
errors++;
}
}
else {
const err477 = {instancePath:instancePath+"/commands/" + key39.replace(/~/g, "~0").replace(/\//g, "~1")+"/timeout",schemaPath:"#/properties/commands/additionalProperties/properties/timeout/anyOf/1/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.commands.additionalProperties.properties.timeout.anyOf[1].type,parentSchema:schema31.properties.commands.additionalProperties.properties.timeout.anyOf[1],data:data212};
if(vErrors === null){
vErrors = [err477];
}
else {
vErrors.push(err477);
}
errors++;
}
var _valid21 = _errs561 === errors;
valid100 = valid100 || _valid21;
if(!valid100){
const err478 = {instancePath:instancePath+"/commands/" + key39.replace(/~/g, "~0").replace(/\//g, "~1")+"/timeout",schemaPath:"#/properties/commands/additionalProperties/properties/timeout/anyOf",keyword:"anyOf",params:{},message:"must match a schema in anyOf",schema:schema31.properties.commands.additionalProperties.properties.timeout.anyOf,parentSchema:schema31.properties.commands.additionalProperties.properties.timeout,data:data212};
if(vErrors === null){
vErrors = [err478];
}
else {
vErrors.push(err478);
}
errors++;
}
else {
errors = _errs558;
if(vErrors !== null){
if(_errs558){
vErrors.length = _errs558;
}
else {
vErrors = null;
}
}
}
}
if(data204.env !== undefined){
let data213 = data204.env;
if(data213 && typeof data213 == "object" && !Array.isArray(data213)){
for(const key41 in data213){
const _errs565 = errors;
if(typeof key41 === "string"){
if(!pattern13.test(key41)){
const err479 = {instancePath:instancePath+"/commands/" + key39.replace(/~/g, "~0").replace(/\//g, "~1")+"/env",schemaPath:"#/properties/commands/additionalProperties/properties/env/propertyNames/pattern",keyword:"pattern",params:{pattern: "^[^=\\u0000]+$"},message:"must match pattern \""+"^[^=\\u0000]+$"+"\"",schema:"^[^=\\u0000]+$",parentSchema:schema31.properties.commands.additionalProperties.properties.env.propertyNames,data:key41,propertyName:key41};
if(vErrors === null){
vErrors = [err479];
}
else {
vErrors.push(err479);
}
errors++;
}
}
else {
const err480 = {instancePath:instancePath+"/commands/" + key39.replace(/~/g, "~0").replace(/\//g, "~1")+"/env",schemaPath:"#/properties/commands/additionalProperties/properties/env/propertyNames/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.commands.additionalProperties.properties.env.propertyNames.type,parentSchema:schema31.properties.commands.additionalProperties.properties.env.propertyNames,data:key41,propertyName:key41};
if(vErrors === null){
vErrors = [err480];
}
else {
vErrors.push(err480);
}
errors++;
}
var valid101 = _errs565 === errors;
if(!valid101){
const err481 = {instancePath:instancePath+"/commands/" + key39.replace(/~/g, "~0").replace(/\//g, "~1")+"/env",schemaPath:"#/properties/commands/additionalProperties/properties/env/propertyNames",keyword:"propertyNames",params:{propertyName: key41},message:"property name must be valid",schema:schema31.properties.commands.additionalProperties.properties.env.propertyNames,parentSchema:schema31.properties.commands.additionalProperties.properties.env,data:data213};
if(vErrors === null){
vErrors = [err481];
}
else {
vErrors.push(err481);
}
errors++;
}
}
for(const key42 in data213){
let data214 = data213[key42];
if(typeof data214 !== "string"){
const err482 = {instancePath:instancePath+"/commands/" + key39.replace(/~/g, "~0").replace(/\//g, "~1")+"/env/" + key42.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/commands/additionalProperties/properties/env/additionalProperties/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.commands.additionalProperties.properties.env.additionalProperties.type,parentSchema:schema31.properties.commands.additionalProperties.properties.env.additionalProperties,data:data214};
if(vErrors === null){
vErrors = [err482];
}
else {
vErrors.push(err482);
}
errors++;
}
}
}
else {
const err483 = {instancePath:instancePath+"/commands/" + key39.replace(/~/g, "~0").replace(/\//g, "~1")+"/env",schemaPath:"#/properties/commands/additionalProperties/properties/env/type",keyword:"type",params:{type: "object"},message:"must be object",schema:schema31.properties.commands.additionalProperties.properties.env.type,parentSchema:schema31.properties.commands.additionalProperties.properties.env,data:data213};
if(vErrors === null){
vErrors = [err483];
}
else {
vErrors.push(err483);
}
errors++;
}
}
if(data204.cwd !== undefined){
let data215 = data204.cwd;
if(typeof data215 === "string"){
if(data215.length < 1){
const err484 = {instancePath:instancePath+"/commands/" + key39.replace(/~/g, "~0").replace(/\//g, "~1")+"/cwd",schemaPath:"#/properties/commands/additionalProperties/properties/cwd/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.commands.additionalProperties.properties.cwd,data:data215};
if(vErrors === null){
vErrors = [err484];
}
else {
vErrors.push(err484);
}
errors++;
}
}
else {
const err485 = {instancePath:instancePath+"/commands/" + key39.replace(/~/g, "~0").replace(/\//g, "~1")+"/cwd",schemaPath:"#/properties/commands/additionalProperties/properties/cwd/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.commands.additionalProperties.properties.cwd.type,parentSchema:schema31.properties.commands.additionalProperties.properties.cwd,data:data215};
if(vErrors === null){
vErrors = [err485];
}
else {
vErrors.push(err485);
}
errors++;
}
}
if(data204.description !== undefined){
let data216 = data204.description;
if(typeof data216 !== "string"){
const err486 = {instancePath:instancePath+"/commands/" + key39.replace(/~/g, "~0").replace(/\//g, "~1")+"/description",schemaPath:"#/properties/commands/additionalProperties/properties/description/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.commands.additionalProperties.properties.description.type,parentSchema:schema31.properties.commands.additionalProperties.properties.description,data:data216};
if(vErrors === null){
vErrors = [err486];
}
else {
vErrors.push(err486);
}
errors++;
}
}
if(data204.when !== undefined){
let data217 = data204.when;
if(typeof data217 === "string"){
if(data217.length < 1){
const err487 = {instancePath:instancePath+"/commands/" + key39.replace(/~/g, "~0").replace(/\//g, "~1")+"/when",schemaPath:"#/properties/commands/additionalProperties/properties/when/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.commands.additionalProperties.properties.when,data:data217};
if(vErrors === null){
vErrors = [err487];
}
else {
vErrors.push(err487);
}
errors++;
}
}
else {
const err488 = {instancePath:instancePath+"/commands/" + key39.replace(/~/g, "~0").replace(/\//g, "~1")+"/when",schemaPath:"#/properties/commands/additionalProperties/properties/when/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.commands.additionalProperties.properties.when.type,parentSchema:schema31.properties.commands.additionalProperties.properties.when,data:data217};
if(vErrors === null){
vErrors = [err488];
}
else {
vErrors.push(err488);
}
errors++;
}
}
if(data204.needs !== undefined){
let data218 = data204.needs;
const _errs577 = errors;
let valid103 = false;
const _errs578 = errors;
if(typeof data218 === "string"){
if(data218.length < 1){
const err489 = {instancePath:instancePath+"/commands/" + key39.replace(/~/g, "~0").replace(/\//g, "~1")+"/needs",schemaPath:"#/properties/commands/additionalProperties/properties/needs/anyOf/0/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.commands.additionalProperties.properties.needs.anyOf[0],data:data218};
if(vErrors === null){
vErrors = [err489];
}
else {
vErrors.push(err489);
}
errors++;
}
}
else {
const err490 = {instancePath:instancePath+"/commands/" + key39.replace(/~/g, "~0").replace(/\//g, "~1")+"/needs",schemaPath:"#/properties/commands/additionalProperties/properties/needs/anyOf/0/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.commands.additionalProperties.properties.needs.anyOf[0].type,parentSchema:schema31.properties.commands.additionalProperties.properties.needs.anyOf[0],data:data218};
if(vErrors === null){
vErrors = [err490];
}
else {
vErrors.push(err490);
}
errors++;
}
var _valid22 = _errs578 === errors;
valid103 = valid103 || _valid22;
const _errs580 = errors;
if(Array.isArray(data218)){
const len19 = data218.length;
for(let i19=0; i19<len19; i19++){
let data219 = data218[i19];
if(typeof data219 === "string"){
if(data219.length < 1){
const err491 = {instancePath:instancePath+"/commands/" + key39.replace(/~/g, "~0").replace(/\//g, "~1")+"/needs/" + i19,schemaPath:"#/properties/commands/additionalProperties/properties/needs/anyOf/1/items/minLength",keyword:"minLength",params:{limit: 1},message:"must NOT have fewer than 1 characters",schema:1,parentSchema:schema31.properties.commands.additionalProperties.properties.needs.anyOf[1].items,data:data219};
if(vErrors === null){
vErrors = [err491];
}
else {
vErrors.push(err491);
}
errors++;
}
}
else {
const err492 = {instancePath:instancePath+"/commands/" + key39.replace(/~/g, "~0").replace(/\//g, "~1")+"/needs/" + i19,schemaPath:"#/properties/commands/additionalProperties/properties/needs/anyOf/1/items/type",keyword:"type",params:{type: "string"},message:"must be string",schema:schema31.properties.commands.additionalProperties.properties.needs.anyOf[1].items.type,parentSchema:schema31.properties.commands.additionalProperties.properties.needs.anyOf[1].items,data:data219};
if(vErrors === null){
vErrors = [err492];
}
else {
vErrors.push(err492);
}
errors++;
}
}
}
else {
const err493 = {instancePath:instancePath+"/commands/" + key39.replace(/~/g, "~0").replace(/\//g, "~1")+"/needs",schemaPath:"#/properties/commands/additionalProperties/properties/needs/anyOf/1/type",keyword:"type",params:{type: "array"},message:"must be array",schema:schema31.properties.commands.additionalProperties.properties.needs.anyOf[1].type,parentSchema:schema31.properties.commands.additionalProperties.properties.needs.anyOf[1],data:data218};
if(vErrors === null){
vErrors = [err493];
}
else {
vErrors.push(err493);
}
errors++;
}
var _valid22 = _errs580 === errors;
valid103 = valid103 || _valid22;
if(!valid103){
const err494 = {instancePath:instancePath+"/commands/" + key39.replace(/~/g, "~0").replace(/\//g, "~1")+"/needs",schemaPath:"#/properties/commands/additionalProperties/properties/needs/anyOf",keyword:"anyOf",params:{},message:"must match a schema in anyOf",schema:schema31.properties.commands.additionalProperties.properties.needs.anyOf,parentSchema:schema31.properties.commands.additionalProperties.properties.needs,data:data218};
if(vErrors === null){
vErrors = [err494];
}
else {
vErrors.push(err494);
}
errors++;
}
else {
errors = _errs577;
if(vErrors !== null){
if(_errs577){
vErrors.length = _errs577;
}
else {
vErrors = null;
}
}
}
}
}
else {
const err495 = {instancePath:instancePath+"/commands/" + key39.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/commands/additionalProperties/type",keyword:"type",params:{type: "object"},message:"must be object",schema:schema31.properties.commands.additionalProperties.type,parentSchema:schema31.properties.commands.additionalProperties,data:data204};
if(vErrors === null){
vErrors = [err495];
}
else {
vErrors.push(err495);
}
errors++;
}
}
}
else {
const err496 = {instancePath:instancePath+"/commands",schemaPath:"#/properties/commands/type",keyword:"type",params:{type: "object"},message:"must be object",schema:schema31.properties.commands.type,parentSchema:schema31.properties.commands,data:data203};
if(vErrors === null){
vErrors = [err496];
}
else {
vErrors.push(err496);
}
errors++;
}
}
}
else {
const err497 = {instancePath,schemaPath:"#/type",keyword:"type",params:{type: "object"},message:"must be object",schema:schema31.type,parentSchema:schema31,data};
if(vErrors === null){
vErrors = [err497];
}
else {
vErrors.push(err497);
}
errors++;
}
validate20.errors = vErrors;
return errors === 0;
}
validate20.evaluated = {"props":true,"dynamicProps":false,"dynamicItems":false};

export const schema = schema31;
